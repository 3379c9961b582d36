//! Reading and writing bytes: the traits, the standard streams, and readers and writers over memory.

mod buffered;
mod cursor;
mod error;
mod memory;
mod read;
mod stdio;
mod vectored;
mod write;

pub use self::buffered::{BufReader, BufWriter, IntoInnerError, LineWriter, WriterPanicked};
pub use self::cursor::{Cursor, Seek, SeekFrom};
pub use self::error::{Error, ErrorKind, Result};
pub use self::memory::{empty, repeat, sink, Empty, Repeat, Sink};
pub use self::read::{read_to_string, BufRead, Bytes, Chain, Lines, Read, Split, Take};
pub use self::stdio::{_eprint, _print};
pub(crate) use self::stdio::{capture, flush_stdout};
pub use self::stdio::{stderr, stdin, stdout, IsTerminal, Stderr, StderrLock, Stdin, StdinLock, Stdout, StdoutLock};
pub use self::vectored::{IoSlice, IoSliceMut};
pub use self::write::{copy, Write};

/// The traits of this module.
pub mod prelude {
    pub use super::{BufRead, Read, Seek, Write};
}

const BUFFER_SIZE: usize = 8 * 1024;

/// Repeats `operation` while it fails with `Interrupted`.
fn uninterrupted<T>(mut operation: impl FnMut() -> Result<T>) -> Result<T> {
    loop {
        match operation() {
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            result => return result,
        }
    }
}
