//! The standard streams. The statics need no locks, since there is one thread.

use core::marker::PhantomData;
use core::{fmt, intrinsics, panicking};

use super::read::read_buffered;
use super::{BufRead, BufReader, Error, Lines, Read, Result, Write};

const STDOUT: u32 = 1;
const STDERR: u32 = 2;
const LINE_CAPACITY: usize = 1024;

/// The unfinished line of standard output.
static mut LINE: [u8; LINE_CAPACITY] = [0; LINE_CAPACITY];
static mut LINE_LEN: usize = 0;

/// While a test runs, what the print macros write to.
static mut CAPTURE: Option<*mut dyn fmt::Write> = None;

/// Returns the error number, or 0. Printing works on raw parts, so that a small program stays small.
unsafe fn write_fully(fd: u32, mut start: usize, mut len: usize) -> u32 {
    while len != 0 {
        let mut written = 0;
        let error = intrinsics::wasi_fd_write(fd, &[start, len], 1, &mut written);
        if error != 0 || written == 0 {
            return error;
        }
        start += written;
        len -= written;
    }
    0
}

pub(crate) fn flush_stdout() -> u32 {
    // SAFETY: the first `LINE_LEN` bytes are the line.
    unsafe {
        let len = LINE_LEN;
        LINE_LEN = 0;
        write_fully(STDOUT, &raw const LINE as usize, len)
    }
}

fn write_stdout(bytes: &[u8]) -> u32 {
    let (start, len) = (bytes as *const [u8] as *const u8, bytes.len());
    // SAFETY: the bytes are copied only where they fit.
    unsafe {
        if len > LINE_CAPACITY - LINE_LEN {
            let error = flush_stdout();
            return if error != 0 { error } else { write_fully(STDOUT, start as usize, len) };
        }
        intrinsics::copy_nonoverlapping(start, intrinsics::offset(&raw mut LINE as *mut u8, LINE_LEN), len);
        LINE_LEN += len;
    }
    let mut rest = bytes;
    while let [before @ .., last] = rest {
        if *last == b'\n' {
            return flush_stdout();
        }
        rest = before;
    }
    0
}

struct PrintedText;

impl fmt::Write for PrintedText {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        if write_stdout(text.as_bytes()) == 0 {
            Ok(())
        } else {
            Err(fmt::Error)
        }
    }

    fn write_fmt(&mut self, arguments: fmt::Arguments<'_>) -> fmt::Result {
        fmt::write(self, arguments)
    }
}

fn print_to(stream: &mut dyn fmt::Write, arguments: fmt::Arguments<'_>, failure: &'static str) {
    // SAFETY: `capture` unsets the pointer before its string goes.
    let stream: &mut dyn fmt::Write = match unsafe { CAPTURE } {
        Some(captured) => unsafe { &mut *captured },
        None => stream,
    };
    if let Err(_) = fmt::write(stream, arguments) {
        panicking::panic(failure);
    }
}

/// What `print!` calls.
#[doc(hidden)]
pub fn _print(arguments: fmt::Arguments<'_>) {
    print_to(&mut PrintedText, arguments, "failed printing to stdout");
}

/// What `eprint!` calls.
#[doc(hidden)]
pub fn _eprint(arguments: fmt::Arguments<'_>) {
    print_to(&mut panicking::StandardError, arguments, "failed printing to stderr");
}

/// Runs `action`, which must not unwind, and if `is_on` returns what the print macros wrote in place of showing it.
pub(crate) fn capture<R>(is_on: bool, action: impl FnOnce() -> R) -> (R, String) {
    let mut text = String::new();
    // SAFETY: the pointer is unset before the string moves.
    unsafe { CAPTURE = if is_on { Some(&raw mut text as *mut dyn fmt::Write) } else { None } };
    let result = action();
    unsafe { CAPTURE = None };
    (result, text)
}

fn outcome<T>(error: u32, value: T) -> Result<T> {
    if error == 0 {
        Ok(value)
    } else {
        Err(Error::from_raw_os_error(error as i32))
    }
}

macro_rules! output_stream {
    ($open:ident, $Handle:ident, $Lock:ident, |$bytes:ident| $write:expr, $flush:expr) => {
        /// A handle of the stream.
        #[must_use]
        pub fn $open() -> $Handle {
            $Handle(())
        }

        /// A standard output stream.
        #[derive(Debug)]
        pub struct $Handle(());

        /// Sole use of a standard output stream.
        #[derive(Debug)]
        pub struct $Lock<'a>(PhantomData<&'a *const ()>);

        impl $Handle {
            /// Takes the stream for sole use.
            pub fn lock(&self) -> $Lock<'static> {
                $Lock(PhantomData)
            }
        }

        output_stream!(@write |$bytes| $write, $flush, $Handle, &$Handle, $Lock<'_>);
    };
    (@write |$bytes:ident| $write:expr, $flush:expr, $($Type:ty),*) => {$(
        impl Write for $Type {
            fn write(&mut self, $bytes: &[u8]) -> Result<usize> {
                outcome($write, $bytes.len())
            }

            fn flush(&mut self) -> Result<()> {
                outcome($flush, ())
            }
        }
    )*};
}

output_stream!(stdout, Stdout, StdoutLock, |bytes| write_stdout(bytes), flush_stdout());
// SAFETY: the address and the length are those of a slice.
output_stream!(
    stderr,
    Stderr,
    StderrLock,
    |bytes| unsafe { write_fully(STDERR, bytes.as_ptr() as usize, bytes.len()) },
    0
);

#[derive(Debug)]
struct RawInput;

impl Read for RawInput {
    fn read(&mut self, buf: &mut [u8]) -> Result<usize> {
        let mut count = 0;
        // SAFETY: the address and the length are those of a slice.
        let error = unsafe { intrinsics::wasi_fd_read(0, &[buf.as_mut_ptr() as usize, buf.len()], 1, &mut count) };
        outcome(error, count)
    }
}

/// The buffer of standard input, made on first use.
static mut INPUT: Option<BufReader<RawInput>> = None;
static mut INPUT_IS_LOCKED: bool = false;

/// A handle of standard input.
#[must_use]
pub fn stdin() -> Stdin {
    Stdin(())
}

/// Standard input. All its handles share one buffer.
#[derive(Debug)]
pub struct Stdin(());

/// Sole use of standard input.
#[derive(Debug)]
pub struct StdinLock<'a>(&'a mut BufReader<RawInput>, PhantomData<*const ()>);

impl Stdin {
    /// Takes the stream for sole use.
    #[track_caller]
    pub fn lock(&self) -> StdinLock<'static> {
        // SAFETY: the flag keeps a second lock from borrowing the buffer.
        unsafe {
            assert!(!INPUT_IS_LOCKED, "deadlock: this thread already holds the lock of standard input");
            INPUT_IS_LOCKED = true;
            StdinLock((*&raw mut INPUT).get_or_insert_with(|| BufReader::new(RawInput)), PhantomData)
        }
    }

    /// Adds the next line, with its newline, to `buf`, and says how many bytes it has.
    pub fn read_line(&self, buf: &mut String) -> Result<usize> {
        self.lock().read_line(buf)
    }

    /// The lines, without their line ends.
    pub fn lines(self) -> Lines<StdinLock<'static>> {
        self.lock().lines()
    }
}

impl Drop for StdinLock<'_> {
    fn drop(&mut self) {
        // SAFETY: there is one thread.
        unsafe { INPUT_IS_LOCKED = false }
    }
}

impl Read for Stdin {
    fn read(&mut self, buf: &mut [u8]) -> Result<usize> {
        self.lock().read(buf)
    }
}

impl Read for &Stdin {
    fn read(&mut self, buf: &mut [u8]) -> Result<usize> {
        self.lock().read(buf)
    }
}

impl Read for StdinLock<'_> {
    fn read(&mut self, buf: &mut [u8]) -> Result<usize> {
        read_buffered(self, buf)
    }
}

impl BufRead for StdinLock<'_> {
    fn fill_buf(&mut self) -> Result<&[u8]> {
        self.0.fill_buf()
    }

    fn consume(&mut self, amount: usize) {
        self.0.consume(amount)
    }
}

/// Streams that might be a terminal.
pub trait IsTerminal {
    /// Always false, since programs are not told where their streams lead.
    fn is_terminal(&self) -> bool {
        false
    }
}

impl IsTerminal for Stdin {}
impl IsTerminal for StdinLock<'_> {}
impl IsTerminal for Stdout {}
impl IsTerminal for StdoutLock<'_> {}
impl IsTerminal for Stderr {}
impl IsTerminal for StderrLock<'_> {}
