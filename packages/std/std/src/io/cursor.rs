//! `Seek`, and `Cursor`, which gives bytes in memory a position.

use super::read::read_buffered;
use super::{BufRead, Error, ErrorKind, Read, Result, Write};

/// A stream whose position can be set.
pub trait Seek {
    /// Moves to `position`, and returns the distance from the start.
    fn seek(&mut self, position: SeekFrom) -> Result<u64>;

    /// Moves to the start.
    fn rewind(&mut self) -> Result<()> {
        self.seek(SeekFrom::Start(0)).map(drop)
    }

    /// Moves by `offset` bytes.
    fn seek_relative(&mut self, offset: i64) -> Result<()> {
        self.seek(SeekFrom::Current(offset)).map(drop)
    }

    /// The distance from the start.
    fn stream_position(&mut self) -> Result<u64> {
        self.seek(SeekFrom::Current(0))
    }
}

impl<S: Seek + ?Sized> Seek for &mut S {
    fn seek(&mut self, position: SeekFrom) -> Result<u64> {
        S::seek(self, position)
    }
}

/// A position in a stream.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SeekFrom {
    Start(u64),
    End(i64),
    Current(i64),
}

/// Bytes in memory, with a position to read or write at.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Cursor<T> {
    inner: T,
    pos: u64,
}

impl<T> Cursor<T> {
    /// A cursor at the start of `inner`.
    pub const fn new(inner: T) -> Self {
        Cursor { inner, pos: 0 }
    }

    /// Takes the bytes.
    pub fn into_inner(self) -> T {
        self.inner
    }

    /// The bytes.
    pub const fn get_ref(&self) -> &T {
        &self.inner
    }

    /// The bytes, to change.
    pub const fn get_mut(&mut self) -> &mut T {
        &mut self.inner
    }

    /// The distance from the start.
    pub const fn position(&self) -> u64 {
        self.pos
    }

    /// Moves to `position`, which may lie past the end.
    pub const fn set_position(&mut self, position: u64) {
        self.pos = position;
    }
}

impl<T: AsRef<[u8]>> Seek for Cursor<T> {
    fn seek(&mut self, position: SeekFrom) -> Result<u64> {
        let target = match position {
            SeekFrom::Start(distance) => Some(distance),
            SeekFrom::End(distance) => (self.inner.as_ref().len() as u64).checked_add_signed(distance),
            SeekFrom::Current(distance) => self.pos.checked_add_signed(distance),
        };
        let message = "invalid seek to a negative or overflowing position";
        self.pos = target.ok_or(Error::with_message(ErrorKind::InvalidInput, message))?;
        Ok(self.pos)
    }
}

impl<T: AsRef<[u8]>> Read for Cursor<T> {
    fn read(&mut self, buf: &mut [u8]) -> Result<usize> {
        read_buffered(self, buf)
    }
}

impl<T: AsRef<[u8]>> BufRead for Cursor<T> {
    fn fill_buf(&mut self) -> Result<&[u8]> {
        let bytes = self.inner.as_ref();
        Ok(&bytes[self.pos.min(bytes.len() as u64) as usize..])
    }

    fn consume(&mut self, amount: usize) {
        self.pos += amount as u64;
    }
}

fn overwrite(bytes: &mut [u8], position: &mut u64, buf: &[u8]) -> Result<usize> {
    let start = (*position).min(bytes.len() as u64) as usize;
    let count = (&mut bytes[start..]).write(buf)?;
    *position += count as u64;
    Ok(count)
}

fn grow_and_overwrite(bytes: &mut Vec<u8>, position: &mut u64, buf: &[u8]) -> Result<usize> {
    let too_far =
        Error::with_message(ErrorKind::InvalidInput, "cursor position exceeds maximum possible vector length");
    let end = usize::try_from(position.saturating_add(buf.len() as u64)).map_err(|_| too_far)?;
    bytes.resize(end.max(bytes.len()), 0);
    overwrite(bytes, position, buf)
}

macro_rules! writable_cursors {
    ($([$($generics:tt)*] $Bytes:ty: $write:ident;)*) => {$(
        impl<$($generics)*> Write for Cursor<$Bytes> {
            fn write(&mut self, buf: &[u8]) -> Result<usize> {
                $write(&mut self.inner, &mut self.pos, buf)
            }

            fn flush(&mut self) -> Result<()> {
                Ok(())
            }
        }
    )*};
}

writable_cursors! {
    [] &mut [u8]: overwrite;
    [] Box<[u8]>: overwrite;
    [const N: usize] [u8; N]: overwrite;
    [] Vec<u8>: grow_and_overwrite;
    [] &mut Vec<u8>: grow_and_overwrite;
}
