//! Readers and writers over slices and collections, and those that hold nothing.

use core::mem;

use super::read::read_buffered;
use super::{BufRead, Read, Result, Seek, SeekFrom, Write};
use crate::collections::VecDeque;

/// Implements `Write` for types that hold nothing back.
macro_rules! unbuffered_writers {
    ($($Type:ty, |$writer:pat_param, $buf:ident| $written:expr;)*) => {$(
        impl Write for $Type {
            fn write(&mut self, $buf: &[u8]) -> Result<usize> {
                let $writer = self;
                Ok($written)
            }

            fn flush(&mut self) -> Result<()> {
                Ok(())
            }
        }
    )*};
}

unbuffered_writers! {
    Sink, |_, buf| buf.len();
    &Sink, |_, buf| buf.len();
    Empty, |_, buf| buf.len();
    &Empty, |_, buf| buf.len();
    Vec<u8>, |vec, buf| {
        vec.extend_from_slice(buf);
        buf.len()
    };
    VecDeque<u8>, |queue, buf| {
        queue.extend(buf);
        buf.len()
    };
    &mut [u8], |room, buf| {
        let count = buf.len().min(room.len());
        let (filled, rest) = mem::take(room).split_at_mut(count);
        filled.copy_from_slice(&buf[..count]);
        *room = rest;
        count
    };
}

impl Read for &[u8] {
    fn read(&mut self, mut buf: &mut [u8]) -> Result<usize> {
        let count = buf.write(self)?;
        self.consume(count);
        Ok(count)
    }
}

impl BufRead for &[u8] {
    fn fill_buf(&mut self) -> Result<&[u8]> {
        Ok(*self)
    }

    fn consume(&mut self, amount: usize) {
        *self = &self[amount..];
    }
}

impl Read for VecDeque<u8> {
    fn read(&mut self, buf: &mut [u8]) -> Result<usize> {
        read_buffered(self, buf)
    }
}

impl BufRead for VecDeque<u8> {
    fn fill_buf(&mut self) -> Result<&[u8]> {
        Ok(self.as_slices().0)
    }

    fn consume(&mut self, amount: usize) {
        self.drain(..amount);
    }
}

/// A reader that has ended, and a writer that keeps nothing.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Empty;

/// A reader that has ended.
pub const fn empty() -> Empty {
    Empty
}

impl Read for Empty {
    fn read(&mut self, _buf: &mut [u8]) -> Result<usize> {
        Ok(0)
    }
}

impl BufRead for Empty {
    fn fill_buf(&mut self) -> Result<&[u8]> {
        Ok(&[])
    }

    fn consume(&mut self, _amount: usize) {}
}

impl Seek for Empty {
    fn seek(&mut self, _target: SeekFrom) -> Result<u64> {
        Ok(0)
    }
}

/// A writer that keeps nothing.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Sink;

/// A writer that keeps nothing.
pub const fn sink() -> Sink {
    Sink
}

/// A reader of one byte without end.
#[derive(Debug)]
pub struct Repeat(u8);

/// A reader of `byte` without end.
pub const fn repeat(byte: u8) -> Repeat {
    Repeat(byte)
}

impl Read for Repeat {
    fn read(&mut self, buf: &mut [u8]) -> Result<usize> {
        buf.fill(self.0);
        Ok(buf.len())
    }
}
