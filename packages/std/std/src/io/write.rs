//! `Write`.

use core::fmt;

use super::{uninterrupted, Error, ErrorKind, IoSlice, Read, Result, BUFFER_SIZE};

/// A destination for bytes.
pub trait Write {
    /// Writes the start of `buf`, and says how much.
    fn write(&mut self, buf: &[u8]) -> Result<usize>;

    /// As `write`, for the first buffer that is not empty.
    fn write_vectored(&mut self, buffers: &[IoSlice<'_>]) -> Result<usize> {
        self.write(buffers.iter().find(|buffer| !buffer.is_empty()).map_or(&[], |buffer| &**buffer))
    }

    /// Passes on whatever is held back.
    fn flush(&mut self) -> Result<()>;

    /// Writes all of `buf`.
    fn write_all(&mut self, mut buf: &[u8]) -> Result<()> {
        while !buf.is_empty() {
            match uninterrupted(|| self.write(buf))? {
                0 => return Err(Error::with_message(ErrorKind::WriteZero, "failed to write whole buffer")),
                count => buf = &buf[count..],
            }
        }
        Ok(())
    }

    /// What `write!` calls.
    fn write_fmt(&mut self, arguments: fmt::Arguments<'_>) -> Result<()> {
        write_formatted(&mut |bytes| self.write_all(bytes), arguments)
    }

    /// Borrows the writer, so that an adapter does not take it.
    fn by_ref(&mut self) -> &mut Self
    where
        Self: Sized,
    {
        self
    }
}

fn write_formatted(write_all: &mut dyn FnMut(&[u8]) -> Result<()>, arguments: fmt::Arguments<'_>) -> Result<()> {
    struct Text<'a>(&'a mut dyn FnMut(&[u8]) -> Result<()>, Result<()>);

    impl fmt::Write for Text<'_> {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            (self.0)(text.as_bytes()).map_err(|error| {
                self.1 = Err(error);
                fmt::Error
            })
        }
    }

    let mut text = Text(write_all, Ok(()));
    if fmt::write(&mut text, arguments).is_err() && text.1.is_ok() {
        panic!("a formatting trait implementation returned an error when the underlying stream did not");
    }
    text.1
}

macro_rules! write_through {
    ($($Pointer:ty),*) => {$(
        impl<W: Write + ?Sized> Write for $Pointer {
            fn write(&mut self, buf: &[u8]) -> Result<usize> {
                W::write(self, buf)
            }

            fn flush(&mut self) -> Result<()> {
                W::flush(self)
            }

            fn write_all(&mut self, buf: &[u8]) -> Result<()> {
                W::write_all(self, buf)
            }
        }
    )*};
}

write_through!(&mut W, Box<W>);

/// Writes all that is left in `reader`, and says how much.
pub fn copy<R: Read + ?Sized, W: Write + ?Sized>(reader: &mut R, writer: &mut W) -> Result<u64> {
    let mut chunk = [0; BUFFER_SIZE];
    let mut total = 0;
    loop {
        let count = uninterrupted(|| reader.read(&mut chunk))?;
        if count == 0 {
            return Ok(total);
        }
        writer.write_all(&chunk[..count])?;
        total += count as u64;
    }
}
