//! Validating and decoding UTF-8.

use crate::fmt;
use crate::intrinsics::{offset, transmute};
use crate::iter::FusedIterator;

/// Bytes are not valid UTF-8.
#[derive(Copy, Clone, Debug, PartialEq, Eq)]
pub struct Utf8Error {
    valid_up_to: usize,
    error_len: Option<u8>,
}

impl Utf8Error {
    /// The length of the valid start.
    #[must_use]
    pub const fn valid_up_to(&self) -> usize {
        self.valid_up_to
    }

    /// The length of the invalid sequence, or `None` if the bytes ended within a character.
    #[must_use]
    pub const fn error_len(&self) -> Option<usize> {
        match self.error_len {
            Some(len) => Some(len as usize),
            None => None,
        }
    }
}

impl fmt::Display for Utf8Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.error_len {
            Some(len) => write!(f, "invalid utf-8 sequence of {} bytes from index {}", len, self.valid_up_to),
            None => write!(f, "incomplete utf-8 byte sequence from index {}", self.valid_up_to),
        }
    }
}

impl crate::error::Error for Utf8Error {}

/// Views bytes as text, if they are valid UTF-8.
pub const fn from_utf8(bytes: &[u8]) -> Result<&str, Utf8Error> {
    match first_error(bytes) {
        Some(error) => Err(error),
        // SAFETY: just checked.
        None => Ok(unsafe { from_utf8_unchecked(bytes) }),
    }
}

/// The mutable form of `from_utf8`.
pub const fn from_utf8_mut(bytes: &mut [u8]) -> Result<&mut str, Utf8Error> {
    match first_error(bytes) {
        Some(error) => Err(error),
        // SAFETY: just checked.
        None => Ok(unsafe { from_utf8_unchecked_mut(bytes) }),
    }
}

/// Views bytes as text. They must be valid UTF-8.
#[inline]
#[must_use]
pub const unsafe fn from_utf8_unchecked(bytes: &[u8]) -> &str {
    &*(bytes as *const [u8] as *const str)
}

/// The mutable form of `from_utf8_unchecked`.
#[inline]
#[must_use]
pub const unsafe fn from_utf8_unchecked_mut(bytes: &mut [u8]) -> &mut str {
    &mut *(bytes as *mut [u8] as *mut str)
}

const fn first_error(bytes: &[u8]) -> Option<Utf8Error> {
    let mut start = 0usize;
    while start < bytes.len() {
        // The range of the second byte rules out overlong forms, surrogates and values past U+10FFFF.
        let (len, mut low, mut high): (usize, u8, u8) = match bytes[start] {
            0x00..=0x7F => (1, 0, 0),
            0xC2..=0xDF => (2, 0x80, 0xBF),
            0xE0 => (3, 0xA0, 0xBF),
            0xED => (3, 0x80, 0x9F),
            0xE1..=0xEF => (3, 0x80, 0xBF),
            0xF0 => (4, 0x90, 0xBF),
            0xF1..=0xF3 => (4, 0x80, 0xBF),
            0xF4 => (4, 0x80, 0x8F),
            _ => return Some(Utf8Error { valid_up_to: start, error_len: Some(1) }),
        };
        let mut seen = 1usize;
        while seen < len {
            if start + seen == bytes.len() {
                return Some(Utf8Error { valid_up_to: start, error_len: None });
            }
            if bytes[start + seen] < low || bytes[start + seen] > high {
                return Some(Utf8Error { valid_up_to: start, error_len: Some(seen as u8) });
            }
            (low, high, seen) = (0x80, 0xBF, seen + 1);
        }
        start += len;
    }
    None
}

/// The character whose valid encoding starts at `bytes`, and its length.
#[inline]
pub(crate) const unsafe fn decode_at(bytes: *const u8) -> (char, usize) {
    if *bytes < 0x80 {
        (*bytes as char, 1)
    } else {
        decode_long(bytes)
    }
}

const unsafe fn decode_long(bytes: *const u8) -> (char, usize) {
    let len = 2 + (*bytes >= 0xE0) as usize + (*bytes >= 0xF0) as usize;
    let mut code = *bytes as u32 & (0x7Fu32 >> len);
    let mut index = 1usize;
    while index < len {
        code = code << 6 | (*offset(bytes, index) as u32 & 0x3F);
        index += 1;
    }
    (transmute::<u32, char>(code), len)
}

/// A run of valid text and the invalid sequence after it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Utf8Chunk<'a> {
    valid: &'a str,
    invalid: &'a [u8],
}

impl<'a> Utf8Chunk<'a> {
    #[must_use]
    pub fn valid(&self) -> &'a str {
        self.valid
    }

    /// At most three bytes, and none only in the last chunk.
    #[must_use]
    pub fn invalid(&self) -> &'a [u8] {
        self.invalid
    }
}

/// The iterator of `utf8_chunks`.
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Utf8Chunks<'a> {
    rest: &'a [u8],
}

impl [u8] {
    /// Splits bytes into runs of valid UTF-8 and the invalid sequences between them.
    pub fn utf8_chunks(&self) -> Utf8Chunks<'_> {
        Utf8Chunks { rest: self }
    }
}

impl<'a> Iterator for Utf8Chunks<'a> {
    type Item = Utf8Chunk<'a>;

    fn next(&mut self) -> Option<Utf8Chunk<'a>> {
        if self.rest.is_empty() {
            return None;
        }
        let error = first_error(self.rest).unwrap_or(Utf8Error { valid_up_to: self.rest.len(), error_len: None });
        let (valid, rest) = self.rest.split_at(error.valid_up_to);
        let (invalid, rest) = rest.split_at(error.error_len().unwrap_or(rest.len()));
        self.rest = rest;
        // SAFETY: this part has no error.
        Some(Utf8Chunk { valid: unsafe { from_utf8_unchecked(valid) }, invalid })
    }
}

impl FusedIterator for Utf8Chunks<'_> {}
