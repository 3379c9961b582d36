//! Iterators over the characters and the code units of text.

use super::decode_at;
use crate::fmt;
use crate::intrinsics::offset;
use crate::iter::{Copied, FusedIterator};
use crate::slice::Iter;

impl str {
    #[inline]
    pub fn chars(&self) -> Chars<'_> {
        Chars { rest: self }
    }

    /// The characters with their byte indices.
    #[inline]
    pub fn char_indices(&self) -> CharIndices<'_> {
        CharIndices { front_offset: 0, iter: self.chars() }
    }

    #[inline]
    pub fn bytes(&self) -> Bytes<'_> {
        Bytes { inner: self.as_bytes().iter().copied() }
    }

    /// The text as UTF-16 code units.
    pub fn encode_utf16(&self) -> EncodeUtf16<'_> {
        EncodeUtf16 { chars: self.chars(), pending: 0 }
    }
}

/// The iterator of `str::chars`.
#[derive(Clone)]
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Chars<'a> {
    rest: &'a str,
}

impl<'a> Chars<'a> {
    /// The text that has not been yielded.
    #[inline]
    #[must_use]
    pub fn as_str(&self) -> &'a str {
        self.rest
    }
}

impl Iterator for Chars<'_> {
    type Item = char;

    #[inline]
    fn next(&mut self) -> Option<char> {
        let end = self.rest.len();
        if end == 0 {
            return None;
        }
        // SAFETY: the text starts with a whole character.
        unsafe {
            let (character, len) = decode_at(self.rest.as_ptr());
            self.rest = self.rest.slice_between(len, end);
            Some(character)
        }
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        ((self.rest.len() + 3) >> 2, Some(self.rest.len()))
    }

    fn count(self) -> usize {
        let (mut bytes, mut count) = (self.rest.as_bytes(), 0);
        while let [byte, rest @ ..] = bytes {
            count += (*byte & 0xC0 != 0x80) as usize;
            bytes = rest;
        }
        count
    }

    fn last(mut self) -> Option<char> {
        self.next_back()
    }
}

impl DoubleEndedIterator for Chars<'_> {
    #[inline]
    fn next_back(&mut self) -> Option<char> {
        let start = self.rest.floor_char_boundary(some!(self.rest.len().checked_sub(1)));
        // SAFETY: the last character starts there.
        unsafe {
            let character = decode_at(offset(self.rest.as_ptr(), start)).0;
            self.rest = self.rest.slice_between(0, start);
            Some(character)
        }
    }
}

impl fmt::Debug for Chars<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Chars(")?;
        f.debug_list().entries(self.clone()).finish()?;
        f.write_str(")")
    }
}

/// The iterator of `str::char_indices`.
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct CharIndices<'a> {
    front_offset: usize,
    iter: Chars<'a>,
}

impl<'a> CharIndices<'a> {
    /// The text that has not been yielded.
    #[must_use]
    pub fn as_str(&self) -> &'a str {
        self.iter.rest
    }

    /// The byte index of the next character.
    #[must_use]
    pub fn offset(&self) -> usize {
        self.front_offset
    }
}

impl Iterator for CharIndices<'_> {
    type Item = (usize, char);

    #[inline]
    fn next(&mut self) -> Option<(usize, char)> {
        let (index, len) = (self.front_offset, self.iter.rest.len());
        let character = some!(self.iter.next());
        self.front_offset += len - self.iter.rest.len();
        Some((index, character))
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.iter.size_hint()
    }

    fn last(mut self) -> Option<(usize, char)> {
        self.next_back()
    }
}

impl DoubleEndedIterator for CharIndices<'_> {
    #[inline]
    fn next_back(&mut self) -> Option<(usize, char)> {
        let character = some!(self.iter.next_back());
        Some((self.front_offset + self.iter.rest.len(), character))
    }
}

/// The iterator of `str::bytes`.
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Bytes<'a> {
    inner: Copied<Iter<'a, u8>>,
}

forward_iterator!(['a] Bytes<'a> => u8, double_ended);

impl ExactSizeIterator for Bytes<'_> {}

/// The iterator of `str::encode_utf16`.
#[derive(Clone, Debug)]
pub struct EncodeUtf16<'a> {
    chars: Chars<'a>,
    /// The second half of a surrogate pair, or 0.
    pending: u16,
}

impl Iterator for EncodeUtf16<'_> {
    type Item = u16;

    fn next(&mut self) -> Option<u16> {
        let mut units = [self.pending, 0];
        if self.pending == 0 {
            self.chars.next()?.encode_utf16(&mut units);
        }
        self.pending = units[1];
        Some(units[0])
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let (len, pending) = (self.chars.rest.len(), (self.pending != 0) as usize);
        (len.div_ceil(3) + pending, Some(len + pending))
    }
}

impl FusedIterator for Chars<'_> {}
impl FusedIterator for CharIndices<'_> {}
impl FusedIterator for Bytes<'_> {}
impl FusedIterator for EncodeUtf16<'_> {}
