//! Readers and writers that join small operations into large ones.

use core::mem::ManuallyDrop;
use core::{error, fmt, mem, ptr};

use super::read::read_buffered;
use super::{uninterrupted, BufRead, Error, ErrorKind, Read, Result, Seek, SeekFrom, Write, BUFFER_SIZE};

/// Reads ahead from another reader.
#[derive(Debug)]
pub struct BufReader<R: ?Sized> {
    buffer: Vec<u8>,
    /// The bytes from `start` to `end` are unused.
    start: usize,
    end: usize,
    inner: R,
}

impl<R: Read> BufReader<R> {
    /// Buffers `inner`.
    pub fn new(inner: R) -> Self {
        BufReader::with_capacity(BUFFER_SIZE, inner)
    }

    /// Buffers `inner`, `capacity` bytes at a time.
    pub fn with_capacity(capacity: usize, inner: R) -> Self {
        BufReader { buffer: vec![0; capacity.max(1)], start: 0, end: 0, inner }
    }
}

impl<R: ?Sized> BufReader<R> {
    /// The bytes that were read ahead.
    pub fn buffer(&self) -> &[u8] {
        &self.buffer[self.start..self.end]
    }

    /// The size of the buffer.
    pub fn capacity(&self) -> usize {
        self.buffer.len()
    }

    /// The other reader.
    pub fn get_ref(&self) -> &R {
        &self.inner
    }

    /// The other reader, to change.
    pub fn get_mut(&mut self) -> &mut R {
        &mut self.inner
    }

    /// Takes back the other reader; what was read ahead is lost.
    pub fn into_inner(self) -> R
    where
        R: Sized,
    {
        self.inner
    }
}

impl<R: Read + ?Sized> Read for BufReader<R> {
    fn read(&mut self, buf: &mut [u8]) -> Result<usize> {
        read_buffered(self, buf)
    }
}

impl<R: Seek + ?Sized> Seek for BufReader<R> {
    fn seek(&mut self, target: SeekFrom) -> Result<u64> {
        let position = self.inner.seek(match target {
            SeekFrom::Current(offset) => SeekFrom::Current(offset.saturating_sub(self.buffer().len() as i64)),
            _ => target,
        })?;
        self.start = self.end;
        Ok(position)
    }
}

impl<R: Read + ?Sized> BufRead for BufReader<R> {
    fn fill_buf(&mut self) -> Result<&[u8]> {
        if self.start == self.end {
            (self.start, self.end) = (0, self.inner.read(&mut self.buffer)?);
        }
        Ok(self.buffer())
    }

    fn consume(&mut self, amount: usize) {
        self.start = self.end.min(self.start + amount);
    }
}

/// Holds bytes back from another writer until there are many, or it is flushed or dropped.
#[derive(Debug)]
pub struct BufWriter<W: Write + ?Sized> {
    buffer: Vec<u8>,
    /// Set while the other writer runs, so that after its panic nothing is written twice.
    is_writing: bool,
    inner: W,
}

impl<W: Write> BufWriter<W> {
    /// Buffers `inner`.
    pub fn new(inner: W) -> Self {
        BufWriter::with_capacity(BUFFER_SIZE, inner)
    }

    /// Buffers `inner`, `capacity` bytes at a time.
    pub fn with_capacity(capacity: usize, inner: W) -> Self {
        BufWriter { buffer: Vec::with_capacity(capacity), is_writing: false, inner }
    }

    /// Writes what is held back, and takes back the other writer.
    pub fn into_inner(mut self) -> core::result::Result<W, IntoInnerError<BufWriter<W>>> {
        if let Err(error) = self.pass_on() {
            return Err(IntoInnerError(self, error));
        }
        Ok(self.into_parts().0)
    }

    /// Takes back the other writer and what is held back, and writes nothing.
    pub fn into_parts(mut self) -> (W, core::result::Result<Vec<u8>, WriterPanicked>) {
        let buffer = mem::take(&mut self.buffer);
        let held = if self.is_writing { Err(WriterPanicked(buffer)) } else { Ok(buffer) };
        // SAFETY: the writer is never dropped, and its buffer owns nothing.
        (unsafe { ptr::read(&ManuallyDrop::new(self).inner) }, held)
    }
}

impl<W: Write + ?Sized> BufWriter<W> {
    /// The bytes that are held back.
    pub fn buffer(&self) -> &[u8] {
        &self.buffer
    }

    /// The size of the buffer.
    pub fn capacity(&self) -> usize {
        self.buffer.capacity()
    }

    /// The other writer.
    pub fn get_ref(&self) -> &W {
        &self.inner
    }

    /// The other writer, to change.
    pub fn get_mut(&mut self) -> &mut W {
        &mut self.inner
    }

    fn pass_on(&mut self) -> Result<()> {
        while !self.buffer.is_empty() {
            self.is_writing = true;
            let written = uninterrupted(|| self.inner.write(&self.buffer));
            self.is_writing = false;
            match written? {
                0 => return Err(Error::with_message(ErrorKind::WriteZero, "failed to write the buffered data")),
                count => drop(self.buffer.drain(..count)),
            }
        }
        Ok(())
    }
}

impl<W: Write + ?Sized> Write for BufWriter<W> {
    fn write(&mut self, buf: &[u8]) -> Result<usize> {
        if buf.len() > self.capacity() - self.buffer.len() {
            self.pass_on()?;
        }
        if buf.len() >= self.capacity() {
            self.inner.write(buf)
        } else {
            self.buffer.write(buf)
        }
    }

    fn flush(&mut self) -> Result<()> {
        self.pass_on()?;
        self.inner.flush()
    }
}

impl<W: Write + Seek + ?Sized> Seek for BufWriter<W> {
    fn seek(&mut self, target: SeekFrom) -> Result<u64> {
        self.pass_on()?;
        self.inner.seek(target)
    }
}

impl<W: Write + ?Sized> Drop for BufWriter<W> {
    fn drop(&mut self) {
        if !self.is_writing {
            let _ = self.pass_on();
        }
    }
}

/// Holds bytes back from another writer until a line ends.
#[derive(Debug)]
pub struct LineWriter<W: Write + ?Sized>(BufWriter<W>);

impl<W: Write> LineWriter<W> {
    /// Buffers `inner` by lines.
    pub fn new(inner: W) -> Self {
        LineWriter(BufWriter::new(inner))
    }

    /// The other writer.
    pub fn get_ref(&self) -> &W {
        self.0.get_ref()
    }

    /// Buffers `inner` by lines, of at most `capacity` bytes.
    pub fn with_capacity(capacity: usize, inner: W) -> Self {
        LineWriter(BufWriter::with_capacity(capacity, inner))
    }

    /// The other writer, to change.
    pub fn get_mut(&mut self) -> &mut W {
        self.0.get_mut()
    }

    /// Writes what is held back, and takes back the other writer.
    pub fn into_inner(self) -> core::result::Result<W, IntoInnerError<LineWriter<W>>> {
        self.0.into_inner().map_err(|IntoInnerError(writer, error)| IntoInnerError(LineWriter(writer), error))
    }
}

impl<W: Write + ?Sized> Write for LineWriter<W> {
    fn write(&mut self, buf: &[u8]) -> Result<usize> {
        let Some(last) = buf.iter().rposition(|byte| *byte == b'\n') else { return self.0.write(buf) };
        self.0.pass_on()?;
        let count = self.0.inner.write(&buf[..=last])?;
        Ok(if count > last { count + self.0.write(&buf[count..]).unwrap_or(0) } else { count })
    }

    fn flush(&mut self) -> Result<()> {
        self.0.flush()
    }
}

/// A buffered writer that could not be emptied, with the reason.
#[derive(Debug)]
pub struct IntoInnerError<W>(W, Error);

impl<W> IntoInnerError<W> {
    /// The reason.
    pub fn error(&self) -> &Error {
        &self.1
    }

    /// Takes the reason.
    pub fn into_error(self) -> Error {
        self.1
    }

    /// Takes the reason and the buffered writer.
    pub fn into_parts(self) -> (Error, W) {
        (self.1, self.0)
    }

    /// Takes back the buffered writer.
    pub fn into_inner(self) -> W {
        self.0
    }
}

impl<W> From<IntoInnerError<W>> for Error {
    fn from(error: IntoInnerError<W>) -> Error {
        error.1
    }
}

impl<W> fmt::Display for IntoInnerError<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.1, f)
    }
}

impl<W: Send + fmt::Debug> error::Error for IntoInnerError<W> {}

/// The bytes that a `BufWriter` held when the other writer panicked. Some may have been written.
#[derive(Debug)]
pub struct WriterPanicked(Vec<u8>);

impl WriterPanicked {
    /// Takes the bytes.
    pub fn into_inner(self) -> Vec<u8> {
        self.0
    }
}

impl fmt::Display for WriterPanicked {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad("the writer panicked, so it is not known which of the buffered bytes were written")
    }
}

impl error::Error for WriterPanicked {}
