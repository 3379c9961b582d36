//! `String`, growable UTF-8 text.

mod decode;
mod traits;

use core::fmt;
use core::ops::{Range, RangeBounds};
use core::str::{from_utf8_unchecked, from_utf8_unchecked_mut, Chars};

pub use self::decode::{FromUtf16Error, FromUtf8Error};
pub use self::traits::{ParseError, ToString};
use crate::boxed::Box;
use crate::collections::TryReserveError;
use crate::str::from_boxed_utf8_unchecked;
use crate::vec::{self, Vec};

/// Growable text. Its bytes are always UTF-8, and its indices count bytes.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
#[lang = "String"]
#[rustc_diagnostic_item = "String"]
pub struct String {
    bytes: Vec<u8>,
}

impl String {
    /// Empty text. It allocates nothing.
    #[inline]
    pub const fn new() -> String {
        String { bytes: Vec::new() }
    }

    /// Empty text with room for `capacity` bytes.
    #[inline]
    pub fn with_capacity(capacity: usize) -> String {
        String { bytes: Vec::with_capacity(capacity) }
    }

    /// Treats bytes, which must be UTF-8, as text.
    #[inline]
    pub unsafe fn from_utf8_unchecked(bytes: Vec<u8>) -> String {
        String { bytes }
    }

    /// As `Vec::from_raw_parts`, for bytes that are UTF-8.
    pub unsafe fn from_raw_parts(buf: *mut u8, length: usize, capacity: usize) -> String {
        String { bytes: Vec::from_raw_parts(buf, length, capacity) }
    }

    /// Gives up ownership, and returns the pointer, the length and the capacity.
    pub fn into_raw_parts(self) -> (*mut u8, usize, usize) {
        self.bytes.into_raw_parts()
    }

    /// The bytes, in the same memory.
    #[inline]
    pub fn into_bytes(self) -> Vec<u8> {
        self.bytes
    }

    /// The text in a box, with no spare room.
    pub fn into_boxed_str(self) -> Box<str> {
        // SAFETY: the bytes are UTF-8.
        unsafe { from_boxed_utf8_unchecked(self.bytes.into_boxed_slice()) }
    }

    /// Keeps the text alive for good.
    pub fn leak<'a>(self) -> &'a mut str {
        // SAFETY: the bytes are UTF-8.
        unsafe { from_utf8_unchecked_mut(self.bytes.leak()) }
    }

    /// The text.
    #[inline]
    pub const fn as_str(&self) -> &str {
        // SAFETY: the bytes are UTF-8.
        unsafe { from_utf8_unchecked(self.bytes.as_slice()) }
    }

    /// The text, to change.
    #[inline]
    pub const fn as_mut_str(&mut self) -> &mut str {
        // SAFETY: the bytes are UTF-8.
        unsafe { from_utf8_unchecked_mut(self.bytes.as_mut_slice()) }
    }

    /// The bytes.
    #[inline]
    pub const fn as_bytes(&self) -> &[u8] {
        self.bytes.as_slice()
    }

    /// The bytes, which must be left as UTF-8.
    pub const unsafe fn as_mut_vec(&mut self) -> &mut Vec<u8> {
        &mut self.bytes
    }

    /// The length in bytes.
    #[inline]
    pub const fn len(&self) -> usize {
        self.bytes.len()
    }

    /// Whether there is no text.
    #[inline]
    pub const fn is_empty(&self) -> bool {
        self.bytes.is_empty()
    }

    /// How many bytes fit before the string has to grow.
    pub const fn capacity(&self) -> usize {
        self.bytes.capacity()
    }

    /// Makes room for at least `additional` more bytes.
    pub fn reserve(&mut self, additional: usize) {
        self.bytes.reserve(additional)
    }

    /// As `reserve`, with no room to spare.
    pub fn reserve_exact(&mut self, additional: usize) {
        self.bytes.reserve_exact(additional)
    }

    /// As `reserve`, with an error in place of a panic or an abort.
    pub fn try_reserve(&mut self, additional: usize) -> Result<(), TryReserveError> {
        self.bytes.try_reserve(additional)
    }

    /// As `reserve_exact`, with an error in place of a panic or an abort.
    pub fn try_reserve_exact(&mut self, additional: usize) -> Result<(), TryReserveError> {
        self.bytes.try_reserve_exact(additional)
    }

    /// Frees all spare room.
    pub fn shrink_to_fit(&mut self) {
        self.bytes.shrink_to_fit()
    }

    /// Frees the spare room past `min_capacity`.
    pub fn shrink_to(&mut self, min_capacity: usize) {
        self.bytes.shrink_to(min_capacity)
    }

    /// Adds `text` at the end.
    pub fn push_str(&mut self, text: &str) {
        // SAFETY: bytes are `Copy`.
        unsafe { self.bytes.append_bitwise(text.as_ptr(), text.len()) }
    }

    /// Adds `c` at the end.
    pub fn push(&mut self, c: char) {
        if (c as u32) < 0x80 {
            self.bytes.push(c as u8);
        } else {
            self.push_str(c.encode_utf8(&mut [0; 4]));
        }
    }

    /// Takes the last character.
    pub fn pop(&mut self) -> Option<char> {
        let last = self.chars().next_back()?;
        self.bytes.truncate(self.len() - last.len_utf8());
        Some(last)
    }

    /// Removes all the text, and keeps the room.
    pub fn clear(&mut self) {
        self.bytes.clear()
    }

    /// Removes the text from `new_len` on.
    #[track_caller]
    pub fn truncate(&mut self, new_len: usize) {
        if new_len <= self.len() {
            assert!(self.is_char_boundary(new_len));
            self.bytes.truncate(new_len);
        }
    }

    /// Takes the character that starts at `idx`.
    #[track_caller]
    pub fn remove(&mut self, idx: usize) -> char {
        let Some(c) = self[idx..].chars().next() else { panic!("cannot remove a char from the end of a string") };
        self.replace_bytes(idx..idx + c.len_utf8(), "");
        c
    }

    /// Puts `c` at `idx`.
    #[track_caller]
    pub fn insert(&mut self, idx: usize, c: char) {
        self.insert_str(idx, c.encode_utf8(&mut [0; 4]));
    }

    /// Puts `text` at `idx`.
    #[track_caller]
    pub fn insert_str(&mut self, idx: usize, text: &str) {
        assert!(self.is_char_boundary(idx));
        self.replace_bytes(idx..idx, text);
    }

    /// Puts `text` in place of `range`.
    #[track_caller]
    pub fn replace_range<R: RangeBounds<usize>>(&mut self, range: R, text: &str) {
        self.replace_bytes(self.whole_characters(range), text);
    }

    /// Adds a copy of a part of the string at its end.
    #[track_caller]
    pub fn extend_from_within<R: RangeBounds<usize>>(&mut self, source: R) {
        self.bytes.extend_from_within(self.whole_characters(source));
    }

    /// Moves the text from `at` on into a new string.
    #[track_caller]
    #[must_use]
    pub fn split_off(&mut self, at: usize) -> String {
        assert!(self.is_char_boundary(at));
        String { bytes: self.bytes.split_off(at) }
    }

    /// Keeps only the characters for which `keep` holds.
    pub fn retain<F: FnMut(char) -> bool>(&mut self, mut keep: F) {
        let len = self.len();
        // SAFETY: the string counts only the kept characters, which never overtake those still to be read.
        unsafe {
            self.bytes.set_len(0);
            let start = self.bytes.as_mut_ptr();
            let mut read = 0;
            while let Some(c) =
                from_utf8_unchecked(core::slice::from_raw_parts(start.add(read), len - read)).chars().next()
            {
                if keep(c) {
                    start.add(self.len()).copy_from(start.add(read), c.len_utf8());
                    self.bytes.set_len(self.len() + c.len_utf8());
                }
                read += c.len_utf8();
            }
        }
    }

    /// Takes the characters of `range` out.
    #[track_caller]
    pub fn drain<R: RangeBounds<usize>>(&mut self, range: R) -> Drain<'_> {
        let bytes = self.bytes.drain(self.whole_characters(range));
        // SAFETY: the bytes are UTF-8, and stay in place until `bytes` is dropped.
        let inner = unsafe { from_utf8_unchecked(&*(bytes.as_slice() as *const [u8])) }.chars();
        Drain { inner, _bytes: bytes }
    }

    #[track_caller]
    fn whole_characters(&self, range: impl RangeBounds<usize>) -> Range<usize> {
        let Range { start, end } = core::slice::range(range, ..self.len());
        assert!(self.is_char_boundary(start));
        assert!(self.is_char_boundary(end));
        start..end
    }

    /// `range` must lie on character boundaries.
    fn replace_bytes(&mut self, range: Range<usize>, text: &str) {
        let tail = self.len() - range.end;
        self.bytes.reserve(text.len().saturating_sub(range.end - range.start));
        // SAFETY: there is room, and whole characters replace whole characters.
        unsafe {
            let start = self.bytes.as_mut_ptr();
            start.add(range.start + text.len()).copy_from(start.add(range.end), tail);
            start.add(range.start).copy_from_nonoverlapping(text.as_ptr(), text.len());
            self.bytes.set_len(range.start + text.len() + tail);
        }
    }
}

/// The iterator of `String::drain`.
pub struct Drain<'a> {
    inner: Chars<'a>,
    _bytes: vec::Drain<'a, u8>,
}

__project_iterator!(backward [] Drain<'_> => char, |c| c);

impl Drain<'_> {
    /// The text that is left.
    pub fn as_str(&self) -> &str {
        self.inner.as_str()
    }
}

impl AsRef<str> for Drain<'_> {
    fn as_ref(&self) -> &str {
        self.as_str()
    }
}

impl fmt::Debug for Drain<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Drain").field(&self.as_str()).finish()
    }
}
