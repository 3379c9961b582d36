//! `Read` and `BufRead`, with their adapters.

use super::{uninterrupted, Error, ErrorKind, IoSliceMut, Result, BUFFER_SIZE};

/// A source of bytes.
pub trait Read {
    /// Fills the start of `buf` and says how much; 0 is the end of the input.
    fn read(&mut self, buf: &mut [u8]) -> Result<usize>;

    /// As `read`, for the first buffer that is not empty.
    fn read_vectored(&mut self, buffers: &mut [IoSliceMut<'_>]) -> Result<usize> {
        self.read(buffers.iter_mut().find(|buffer| !buffer.is_empty()).map_or(&mut [], |buffer| &mut **buffer))
    }

    /// Adds all that is left to `buf`, and says how much.
    fn read_to_end(&mut self, buf: &mut Vec<u8>) -> Result<usize> {
        let mut chunk = [0; BUFFER_SIZE];
        let start = buf.len();
        loop {
            match uninterrupted(|| self.read(&mut chunk))? {
                0 => return Ok(buf.len() - start),
                count => buf.extend_from_slice(&chunk[..count]),
            }
        }
    }

    /// As `read_to_end`, for UTF-8.
    fn read_to_string(&mut self, buf: &mut String) -> Result<usize> {
        let mut bytes = Vec::new();
        self.read_to_end(&mut bytes)?;
        append_text(buf, &bytes)
    }

    /// Fills all of `buf`.
    fn read_exact(&mut self, mut buf: &mut [u8]) -> Result<()> {
        while !buf.is_empty() {
            match uninterrupted(|| self.read(buf))? {
                0 => return Err(Error::with_message(ErrorKind::UnexpectedEof, "failed to fill whole buffer")),
                count => buf = &mut buf[count..],
            }
        }
        Ok(())
    }

    /// Borrows the reader, so that an adapter does not take it.
    fn by_ref(&mut self) -> &mut Self
    where
        Self: Sized,
    {
        self
    }

    /// The bytes, one at a time.
    fn bytes(self) -> Bytes<Self>
    where
        Self: Sized,
    {
        Bytes(self)
    }

    /// This reader, and then `next`.
    fn chain<R: Read>(self, next: R) -> Chain<Self, R>
    where
        Self: Sized,
    {
        Chain { first: self, second: next, first_is_done: false }
    }

    /// The first `limit` bytes.
    fn take(self, limit: u64) -> Take<Self>
    where
        Self: Sized,
    {
        Take { inner: self, limit }
    }
}

/// A reader with a buffer, which can therefore read up to a delimiter.
pub trait BufRead: Read {
    /// The buffered bytes, read first if there are none. They are empty at the end of the input.
    fn fill_buf(&mut self) -> Result<&[u8]>;

    /// Marks the first `amount` buffered bytes as used.
    fn consume(&mut self, amount: usize);

    /// Adds the bytes up to and including the next `byte` to `buf`, and says how many.
    fn read_until(&mut self, byte: u8, buf: &mut Vec<u8>) -> Result<usize> {
        let start = buf.len();
        loop {
            let available = match self.fill_buf() {
                Err(error) if error.kind() == ErrorKind::Interrupted => continue,
                result => result?,
            };
            let found = available.iter().position(|other| *other == byte);
            let used = found.map_or(available.len(), |at| at + 1);
            buf.extend_from_slice(&available[..used]);
            self.consume(used);
            if found.is_some() || used == 0 {
                return Ok(buf.len() - start);
            }
        }
    }

    /// As `read_until`, and throws the bytes away.
    fn skip_until(&mut self, byte: u8) -> Result<usize> {
        self.read_until(byte, &mut Vec::new())
    }

    /// Adds the next line, with its newline, to `buf`, and says how many bytes it has.
    fn read_line(&mut self, buf: &mut String) -> Result<usize> {
        let mut bytes = Vec::new();
        self.read_until(b'\n', &mut bytes)?;
        append_text(buf, &bytes)
    }

    /// The runs of bytes between each `byte`.
    fn split(self, byte: u8) -> Split<Self>
    where
        Self: Sized,
    {
        Split { reader: self, delimiter: byte }
    }

    /// The lines, without their `\n` or `\r\n`.
    fn lines(self) -> Lines<Self>
    where
        Self: Sized,
    {
        Lines(self)
    }
}

/// All that is left in `reader`, as text.
pub fn read_to_string<R: Read>(mut reader: R) -> Result<String> {
    let mut text = String::new();
    reader.read_to_string(&mut text)?;
    Ok(text)
}

fn append_text(text: &mut String, bytes: &[u8]) -> Result<usize> {
    let invalid = Error::with_message(ErrorKind::InvalidData, "stream did not contain valid UTF-8");
    text.push_str(core::str::from_utf8(bytes).map_err(|_| invalid)?);
    Ok(bytes.len())
}

/// The item of an iterator over a reader, given how many bytes were read for it.
fn unless_ended<T>(read: Result<usize>, item: T) -> Option<Result<T>> {
    if let Ok(0) = read {
        None
    } else {
        Some(read.map(|_| item))
    }
}

macro_rules! read_through {
    ($($Pointer:ty),*) => {$(
        impl<R: Read + ?Sized> Read for $Pointer {
            fn read(&mut self, buf: &mut [u8]) -> Result<usize> {
                R::read(self, buf)
            }
        }

        impl<R: BufRead + ?Sized> BufRead for $Pointer {
            fn fill_buf(&mut self) -> Result<&[u8]> {
                R::fill_buf(self)
            }

            fn consume(&mut self, amount: usize) {
                R::consume(self, amount)
            }
        }
    )*};
}

read_through!(&mut R, Box<R>);

/// Reads from what a buffered reader has available.
pub(super) fn read_buffered<R: BufRead + ?Sized>(reader: &mut R, buf: &mut [u8]) -> Result<usize> {
    let count = reader.fill_buf()?.read(buf)?;
    reader.consume(count);
    Ok(count)
}

/// The iterator of `Read::bytes`.
#[derive(Debug)]
pub struct Bytes<R>(R);

impl<R: Read> Iterator for Bytes<R> {
    type Item = Result<u8>;

    fn next(&mut self) -> Option<Result<u8>> {
        let mut byte = [0];
        let read = uninterrupted(|| self.0.read(&mut byte));
        unless_ended(read, byte[0])
    }
}

/// The iterator of `BufRead::lines`.
#[derive(Debug)]
pub struct Lines<B>(B);

impl<B: BufRead> Iterator for Lines<B> {
    type Item = Result<String>;

    fn next(&mut self) -> Option<Result<String>> {
        let mut line = String::new();
        let read = self.0.read_line(&mut line);
        if line.ends_with('\n') {
            line.truncate(line.len() - if line.ends_with("\r\n") { 2 } else { 1 });
        }
        unless_ended(read, line)
    }
}

/// The iterator of `BufRead::split`.
#[derive(Debug)]
pub struct Split<B> {
    reader: B,
    delimiter: u8,
}

impl<B: BufRead> Iterator for Split<B> {
    type Item = Result<Vec<u8>>;

    fn next(&mut self) -> Option<Result<Vec<u8>>> {
        let mut run = Vec::new();
        let read = self.reader.read_until(self.delimiter, &mut run);
        run.pop_if(|last| *last == self.delimiter);
        unless_ended(read, run)
    }
}

/// The reader of `Read::chain`.
#[derive(Debug)]
pub struct Chain<T, U> {
    first: T,
    second: U,
    first_is_done: bool,
}

impl<T, U> Chain<T, U> {
    /// The two readers.
    pub fn get_ref(&self) -> (&T, &U) {
        (&self.first, &self.second)
    }

    /// The two readers, to change.
    pub fn get_mut(&mut self) -> (&mut T, &mut U) {
        (&mut self.first, &mut self.second)
    }

    /// Takes back the two readers.
    pub fn into_inner(self) -> (T, U) {
        (self.first, self.second)
    }
}

impl<T: Read, U: Read> Read for Chain<T, U> {
    fn read(&mut self, buf: &mut [u8]) -> Result<usize> {
        if !self.first_is_done {
            match self.first.read(buf)? {
                0 if !buf.is_empty() => self.first_is_done = true,
                count => return Ok(count),
            }
        }
        self.second.read(buf)
    }
}

impl<T: BufRead, U: BufRead> BufRead for Chain<T, U> {
    fn fill_buf(&mut self) -> Result<&[u8]> {
        self.first_is_done = self.first_is_done || self.first.fill_buf()?.is_empty();
        if self.first_is_done {
            self.second.fill_buf()
        } else {
            self.first.fill_buf()
        }
    }

    fn consume(&mut self, amount: usize) {
        if self.first_is_done {
            self.second.consume(amount)
        } else {
            self.first.consume(amount)
        }
    }
}

/// The reader of `Read::take`.
#[derive(Debug)]
pub struct Take<T> {
    inner: T,
    limit: u64,
}

impl<T> Take<T> {
    /// How many more bytes may be read.
    pub fn limit(&self) -> u64 {
        self.limit
    }

    /// Sets how many more bytes may be read.
    pub fn set_limit(&mut self, limit: u64) {
        self.limit = limit;
    }

    /// The reader.
    pub fn get_ref(&self) -> &T {
        &self.inner
    }

    /// The reader, to change.
    pub fn get_mut(&mut self) -> &mut T {
        &mut self.inner
    }

    /// Takes back the reader.
    pub fn into_inner(self) -> T {
        self.inner
    }
}

impl<T: Read> Read for Take<T> {
    fn read(&mut self, buf: &mut [u8]) -> Result<usize> {
        let most = self.limit.min(buf.len() as u64) as usize;
        let count = if most == 0 { 0 } else { self.inner.read(&mut buf[..most])? };
        self.limit -= count as u64;
        Ok(count)
    }
}

impl<T: BufRead> BufRead for Take<T> {
    fn fill_buf(&mut self) -> Result<&[u8]> {
        let available: &[u8] = if self.limit == 0 { &[] } else { self.inner.fill_buf()? };
        Ok(&available[..self.limit.min(available.len() as u64) as usize])
    }

    fn consume(&mut self, amount: usize) {
        let amount = self.limit.min(amount as u64);
        self.limit -= amount;
        self.inner.consume(amount as usize);
    }
}
