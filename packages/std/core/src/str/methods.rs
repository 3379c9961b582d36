//! The methods of `str` that borrow, search and trim.

use super::pattern::{Pattern, SymmetricPattern};
use super::{FromStr, Utf8Error};
use crate::intrinsics::{aggregate_raw_ptr, offset, ptr_metadata};
use crate::slice::SliceIndex;

impl str {
    pub const fn from_utf8(bytes: &[u8]) -> Result<&str, Utf8Error> {
        super::from_utf8(bytes)
    }

    pub const fn from_utf8_mut(bytes: &mut [u8]) -> Result<&mut str, Utf8Error> {
        super::from_utf8_mut(bytes)
    }

    pub const unsafe fn from_utf8_unchecked(bytes: &[u8]) -> &str {
        super::from_utf8_unchecked(bytes)
    }

    pub const unsafe fn from_utf8_unchecked_mut(bytes: &mut [u8]) -> &mut str {
        super::from_utf8_unchecked_mut(bytes)
    }

    /// The length in bytes.
    #[inline]
    #[must_use]
    pub const fn len(&self) -> usize {
        ptr_metadata(self as *const str)
    }

    #[inline]
    #[must_use]
    pub const fn is_empty(&self) -> bool {
        self.len() == 0
    }

    #[inline]
    #[must_use]
    pub const fn as_bytes(&self) -> &[u8] {
        // SAFETY: the layouts are the same.
        unsafe { &*(self as *const str as *const [u8]) }
    }

    /// The bytes, which must be valid UTF-8 again when the borrow ends.
    #[inline]
    #[must_use]
    pub const unsafe fn as_bytes_mut(&mut self) -> &mut [u8] {
        &mut *(self as *mut str as *mut [u8])
    }

    #[inline]
    #[must_use]
    pub const fn as_ptr(&self) -> *const u8 {
        self as *const str as *const u8
    }

    #[inline]
    #[must_use]
    pub const fn as_mut_ptr(&mut self) -> *mut u8 {
        self as *mut str as *mut u8
    }

    /// The text between two character boundaries.
    #[inline]
    pub(crate) const unsafe fn slice_between(&self, start: usize, end: usize) -> &str {
        &*aggregate_raw_ptr::<*const str, _, _>(offset(self as *const str as *const u8, start), end - start)
    }

    /// Tells whether a character starts at `index`, or that is the end.
    #[inline]
    #[must_use]
    pub const fn is_char_boundary(&self, index: usize) -> bool {
        if index < self.len() {
            self.as_bytes()[index] & 0xC0 != 0x80
        } else {
            index == self.len()
        }
    }

    /// The last character boundary that is not after `index`.
    pub const fn floor_char_boundary(&self, index: usize) -> usize {
        let mut index = if index < self.len() { index } else { self.len() };
        while !self.is_char_boundary(index) {
            index -= 1;
        }
        index
    }

    /// The first character boundary that is not before `index`, or else the end.
    pub const fn ceil_char_boundary(&self, index: usize) -> usize {
        let mut index = if index < self.len() { index } else { self.len() };
        while !self.is_char_boundary(index) {
            index += 1;
        }
        index
    }

    /// A range of bytes, if its ends are character boundaries.
    #[inline]
    pub fn get<I: SliceIndex<str>>(&self, index: I) -> Option<&I::Output> {
        index.get(self)
    }

    #[inline]
    pub fn get_mut<I: SliceIndex<str>>(&mut self, index: I) -> Option<&mut I::Output> {
        index.get_mut(self)
    }

    /// A range of bytes, whose ends must be character boundaries.
    #[inline]
    pub unsafe fn get_unchecked<I: SliceIndex<str>>(&self, index: I) -> &I::Output {
        &*index.get_unchecked(self)
    }

    #[inline]
    pub unsafe fn get_unchecked_mut<I: SliceIndex<str>>(&mut self, index: I) -> &mut I::Output {
        &mut *index.get_unchecked_mut(self)
    }

    #[deprecated(note = "use `get_unchecked(begin..end)` instead")]
    pub unsafe fn slice_unchecked(&self, start: usize, end: usize) -> &str {
        self.slice_between(start, end)
    }

    #[deprecated(note = "use `get_unchecked_mut(begin..end)` instead")]
    pub unsafe fn slice_mut_unchecked(&mut self, start: usize, end: usize) -> &mut str {
        self.get_unchecked_mut(start..end)
    }

    /// The text before `mid`, and the rest. Panics unless that is a character boundary.
    #[must_use]
    #[track_caller]
    pub const fn split_at(&self, mid: usize) -> (&str, &str) {
        match self.split_at_checked(mid) {
            Some(halves) => halves,
            None => super::index::slicing_failed(self, 0, mid),
        }
    }

    #[must_use]
    #[track_caller]
    pub const fn split_at_mut(&mut self, mid: usize) -> (&mut str, &mut str) {
        if !self.is_char_boundary(mid) {
            super::index::slicing_failed(self, 0, mid);
        }
        // SAFETY: both halves are whole characters.
        unsafe {
            let (front, back) = self.as_bytes_mut().split_at_mut_unchecked(mid);
            (super::from_utf8_unchecked_mut(front), super::from_utf8_unchecked_mut(back))
        }
    }

    #[must_use]
    pub const fn split_at_checked(&self, mid: usize) -> Option<(&str, &str)> {
        if !self.is_char_boundary(mid) {
            return None;
        }
        // SAFETY: just checked.
        Some(unsafe { (self.slice_between(0, mid), self.slice_between(mid, self.len())) })
    }

    #[must_use]
    pub const fn split_at_mut_checked(&mut self, mid: usize) -> Option<(&mut str, &mut str)> {
        if self.is_char_boundary(mid) {
            Some(self.split_at_mut(mid))
        } else {
            None
        }
    }

    /// Reads a value from the text.
    #[inline]
    pub fn parse<F: FromStr>(&self) -> Result<F, F::Err> {
        F::from_str(self)
    }
}

// Patterns report character boundaries only, which is what each `slice_between` here relies on.
impl str {
    pub fn contains<P: Pattern>(&self, mut pattern: P) -> bool {
        matches!(pattern.first_match(self), Some(_))
    }

    pub fn starts_with<P: Pattern>(&self, mut pattern: P) -> bool {
        matches!(pattern.prefix_len(self), Some(_))
    }

    pub fn ends_with<P: Pattern>(&self, mut pattern: P) -> bool {
        matches!(pattern.suffix_len(self), Some(_))
    }

    /// The byte index of the first match.
    pub fn find<P: Pattern>(&self, mut pattern: P) -> Option<usize> {
        Some(some!(pattern.first_match(self)).0)
    }

    /// The byte index of the last match.
    pub fn rfind<P: Pattern>(&self, mut pattern: P) -> Option<usize> {
        Some(some!(pattern.last_match(self)).0)
    }

    /// The text before the first match, and after it.
    pub fn split_once<P: Pattern>(&self, mut pattern: P) -> Option<(&str, &str)> {
        let (start, end) = some!(pattern.first_match(self));
        Some(unsafe { (self.slice_between(0, start), self.slice_between(end, self.len())) })
    }

    /// The text before the last match, and after it.
    pub fn rsplit_once<P: Pattern>(&self, mut pattern: P) -> Option<(&str, &str)> {
        let (start, end) = some!(pattern.last_match(self));
        Some(unsafe { (self.slice_between(0, start), self.slice_between(end, self.len())) })
    }

    /// What follows a match at the start.
    #[must_use]
    pub fn strip_prefix<P: Pattern>(&self, mut prefix: P) -> Option<&str> {
        Some(unsafe { self.slice_between(some!(prefix.prefix_len(self)), self.len()) })
    }

    /// What comes before a match at the end.
    #[must_use]
    pub fn strip_suffix<P: Pattern>(&self, mut suffix: P) -> Option<&str> {
        Some(unsafe { self.slice_between(0, self.len() - some!(suffix.suffix_len(self))) })
    }

    fn trim_start_with<P: Pattern>(&self, pattern: &mut P) -> &str {
        let mut text = self;
        while let Some(len @ 1..) = pattern.prefix_len(text) {
            text = unsafe { text.slice_between(len, text.len()) };
        }
        text
    }

    /// Without any matches at the start.
    #[must_use]
    pub fn trim_start_matches<P: Pattern>(&self, mut pattern: P) -> &str {
        self.trim_start_with(&mut pattern)
    }

    /// Without any matches at the end.
    #[must_use]
    pub fn trim_end_matches<P: Pattern>(&self, mut pattern: P) -> &str {
        let mut text = self;
        while let Some(len @ 1..) = pattern.suffix_len(text) {
            text = unsafe { text.slice_between(0, text.len() - len) };
        }
        text
    }

    /// Without any matches at either end.
    #[must_use]
    pub fn trim_matches<P: SymmetricPattern>(&self, mut pattern: P) -> &str {
        self.trim_start_with(&mut pattern).trim_end_matches(pattern)
    }

    /// Without leading or trailing whitespace.
    #[must_use]
    pub fn trim(&self) -> &str {
        self.trim_start().trim_end()
    }

    #[must_use]
    pub fn trim_start(&self) -> &str {
        self.trim_start_matches(char::is_whitespace)
    }

    #[must_use]
    pub fn trim_end(&self) -> &str {
        self.trim_end_matches(char::is_whitespace)
    }

    #[deprecated(note = "superseded by `trim_start`")]
    pub fn trim_left(&self) -> &str {
        self.trim_start()
    }

    #[deprecated(note = "superseded by `trim_end`")]
    pub fn trim_right(&self) -> &str {
        self.trim_end()
    }

    #[deprecated(note = "superseded by `trim_start_matches`")]
    pub fn trim_left_matches<P: Pattern>(&self, pattern: P) -> &str {
        self.trim_start_matches(pattern)
    }

    #[deprecated(note = "superseded by `trim_end_matches`")]
    pub fn trim_right_matches<P: Pattern>(&self, pattern: P) -> &str {
        self.trim_end_matches(pattern)
    }
}

// Changing or removing ASCII bytes keeps text valid.
impl str {
    #[must_use]
    pub const fn is_ascii(&self) -> bool {
        self.as_bytes().is_ascii()
    }

    #[must_use]
    pub const fn eq_ignore_ascii_case(&self, other: &str) -> bool {
        self.as_bytes().eq_ignore_ascii_case(other.as_bytes())
    }

    pub const fn make_ascii_uppercase(&mut self) {
        unsafe { self.as_bytes_mut() }.make_ascii_uppercase()
    }

    pub const fn make_ascii_lowercase(&mut self) {
        unsafe { self.as_bytes_mut() }.make_ascii_lowercase()
    }

    #[must_use]
    pub const fn trim_ascii_start(&self) -> &str {
        unsafe { super::from_utf8_unchecked(self.as_bytes().trim_ascii_start()) }
    }

    #[must_use]
    pub const fn trim_ascii_end(&self) -> &str {
        unsafe { super::from_utf8_unchecked(self.as_bytes().trim_ascii_end()) }
    }

    #[must_use]
    pub const fn trim_ascii(&self) -> &str {
        self.trim_ascii_start().trim_ascii_end()
    }
}
