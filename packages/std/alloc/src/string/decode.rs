//! Making a `String` from bytes or UTF-16, and the errors of that.

use core::error::Error;
use core::fmt;
use core::str::{from_utf8, Utf8Error};

use super::String;
use crate::borrow::Cow;
use crate::vec::Vec;

impl String {
    /// The bytes as text, if they are UTF-8.
    pub fn from_utf8(bytes: Vec<u8>) -> Result<String, FromUtf8Error> {
        match from_utf8(&bytes) {
            Ok(_) => Ok(String { bytes }),
            Err(error) => Err(FromUtf8Error { bytes, error }),
        }
    }

    /// The bytes as text, with U+FFFD for each sequence that is not UTF-8.
    pub fn from_utf8_lossy(bytes: &[u8]) -> Cow<'_, str> {
        if let Ok(text) = from_utf8(bytes) {
            return Cow::Borrowed(text);
        }
        let mut text = String::with_capacity(bytes.len());
        for chunk in bytes.utf8_chunks() {
            text.push_str(chunk.valid());
            if !chunk.invalid().is_empty() {
                text.push(char::REPLACEMENT_CHARACTER);
            }
        }
        Cow::Owned(text)
    }

    /// Decodes UTF-16.
    pub fn from_utf16(units: &[u16]) -> Result<String, FromUtf16Error> {
        char::decode_utf16(units.iter().copied()).map(|c| c.map_err(|_| FromUtf16Error(()))).collect()
    }

    /// Decodes UTF-16, with U+FFFD for each lone surrogate.
    pub fn from_utf16_lossy(units: &[u16]) -> String {
        char::decode_utf16(units.iter().copied()).map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
    }
}

impl TryFrom<Vec<u8>> for String {
    type Error = FromUtf8Error;

    fn try_from(bytes: Vec<u8>) -> Result<String, FromUtf8Error> {
        String::from_utf8(bytes)
    }
}

/// Bytes that are not UTF-8.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FromUtf8Error {
    bytes: Vec<u8>,
    error: Utf8Error,
}

impl FromUtf8Error {
    /// The bytes that were given.
    pub fn as_bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// Takes back the bytes that were given.
    pub fn into_bytes(self) -> Vec<u8> {
        self.bytes
    }

    /// Where the bytes go wrong.
    pub fn utf8_error(&self) -> Utf8Error {
        self.error
    }
}

impl fmt::Display for FromUtf8Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.error, f)
    }
}

impl Error for FromUtf8Error {}

/// UTF-16 with a lone surrogate.
#[derive(Debug)]
pub struct FromUtf16Error(());

impl fmt::Display for FromUtf16Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad("invalid utf-16: lone surrogate found")
    }
}

impl Error for FromUtf16Error {}
