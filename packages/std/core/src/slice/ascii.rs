//! Treating a slice of bytes as ASCII text.

use super::Iter;
use crate::ascii::EscapeDefault;
use crate::fmt::{self, Write};
use crate::iter::{FlatMap, FusedIterator};

impl [u8] {
    #[must_use]
    pub const fn is_ascii(&self) -> bool {
        let mut bytes = self;
        while let [0..=0x7F, rest @ ..] = bytes {
            bytes = rest;
        }
        bytes.is_empty()
    }

    #[must_use]
    pub const fn eq_ignore_ascii_case(&self, other: &[u8]) -> bool {
        let (mut left, mut right) = (self, other);
        while let ([a, left_rest @ ..], [b, right_rest @ ..]) = (left, right) {
            if !a.eq_ignore_ascii_case(b) {
                return false;
            }
            (left, right) = (left_rest, right_rest);
        }
        left.len() == right.len()
    }

    pub const fn make_ascii_uppercase(&mut self) {
        let mut bytes = self;
        while let [byte, rest @ ..] = bytes {
            byte.make_ascii_uppercase();
            bytes = rest;
        }
    }

    pub const fn make_ascii_lowercase(&mut self) {
        let mut bytes = self;
        while let [byte, rest @ ..] = bytes {
            byte.make_ascii_lowercase();
            bytes = rest;
        }
    }

    /// The bytes as they would be written in a byte string literal.
    #[must_use]
    pub fn escape_ascii(&self) -> EscapeAscii<'_> {
        EscapeAscii { inner: self.iter().flat_map(|byte| byte.escape_ascii()) }
    }

    /// Without leading ASCII whitespace.
    pub const fn trim_ascii_start(&self) -> &[u8] {
        let mut bytes = self;
        while let [b' ' | b'\t' | b'\n' | b'\x0C' | b'\r', rest @ ..] = bytes {
            bytes = rest;
        }
        bytes
    }

    /// Without trailing ASCII whitespace.
    pub const fn trim_ascii_end(&self) -> &[u8] {
        let mut bytes = self;
        while let [rest @ .., b' ' | b'\t' | b'\n' | b'\x0C' | b'\r'] = bytes {
            bytes = rest;
        }
        bytes
    }

    /// Without leading or trailing ASCII whitespace.
    pub const fn trim_ascii(&self) -> &[u8] {
        self.trim_ascii_start().trim_ascii_end()
    }
}

/// The iterator of `escape_ascii`.
#[derive(Clone, Debug)]
pub struct EscapeAscii<'a> {
    inner: FlatMap<Iter<'a, u8>, EscapeDefault, fn(&'a u8) -> EscapeDefault>,
}

forward_iterator!(['a] EscapeAscii<'a> => u8, double_ended);

impl FusedIterator for EscapeAscii<'_> {}

impl fmt::Display for EscapeAscii<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.clone().try_for_each(|byte| f.write_char(byte as char))
    }
}
