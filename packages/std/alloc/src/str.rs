//! String slices, with the methods that allocate.

use core::str::pattern::Pattern;
pub use core::str::*;

use crate::borrow::ToOwned;
use crate::boxed::Box;
use crate::string::String;

impl ToOwned for str {
    type Owned = String;

    fn to_owned(&self) -> String {
        // SAFETY: the bytes come from a `str`.
        unsafe { String::from_utf8_unchecked(self.as_bytes().to_vec()) }
    }
}

/// Treats boxed bytes, which must be UTF-8, as text.
pub unsafe fn from_boxed_utf8_unchecked(bytes: Box<[u8]>) -> Box<str> {
    Box::from_raw(Box::into_raw(bytes) as *mut str)
}

impl str {
    /// The bytes, in the same memory.
    #[rustc_allow_incoherent_impl]
    pub fn into_boxed_bytes(self: Box<Self>) -> Box<[u8]> {
        self.into()
    }

    /// The text as a `String`, in the same memory.
    #[rustc_allow_incoherent_impl]
    pub fn into_string(self: Box<Self>) -> String {
        // SAFETY: the bytes come from a `str`.
        unsafe { String::from_utf8_unchecked(self.into_boxed_bytes().into_vec()) }
    }

    /// A copy with `to` in place of each match of `from`.
    #[rustc_allow_incoherent_impl]
    #[must_use]
    pub fn replace<P: Pattern>(&self, from: P, to: &str) -> String {
        self.replacen(from, to, usize::MAX)
    }

    /// As `replace`, for the first `count` matches.
    #[rustc_allow_incoherent_impl]
    #[must_use]
    pub fn replacen<P: Pattern>(&self, from: P, to: &str, count: usize) -> String {
        let mut result = String::new();
        let mut copied = 0;
        for (start, found) in self.match_indices(from).take(count) {
            result.push_str(&self[copied..start]);
            result.push_str(to);
            copied = start + found.len();
        }
        result.push_str(&self[copied..]);
        result
    }

    /// A copy in lower case, by Unicode's rules.
    #[rustc_allow_incoherent_impl]
    #[must_use]
    pub fn to_lowercase(&self) -> String {
        let mut result = String::with_capacity(self.len());
        for (at, c) in self.char_indices() {
            if c == 'Σ' && ends_word(&self[..at], &self[at + c.len_utf8()..]) {
                result.push('ς');
            } else {
                result.extend(c.to_lowercase());
            }
        }
        result
    }

    /// A copy in upper case, by Unicode's rules.
    #[rustc_allow_incoherent_impl]
    #[must_use]
    pub fn to_uppercase(&self) -> String {
        let mut result = String::with_capacity(self.len());
        for c in self.chars() {
            result.extend(c.to_uppercase());
        }
        result
    }

    /// The text `count` times over.
    #[rustc_allow_incoherent_impl]
    #[must_use]
    pub fn repeat(&self, count: usize) -> String {
        // SAFETY: copies of UTF-8 are UTF-8.
        unsafe { String::from_utf8_unchecked(self.as_bytes().repeat(count)) }
    }

    /// A copy with the ASCII letters in upper case.
    #[rustc_allow_incoherent_impl]
    #[must_use]
    pub fn to_ascii_uppercase(&self) -> String {
        let mut text = self.to_owned();
        text.make_ascii_uppercase();
        text
    }

    /// A copy with the ASCII letters in lower case.
    #[rustc_allow_incoherent_impl]
    #[must_use]
    pub fn to_ascii_lowercase(&self) -> String {
        let mut text = self.to_owned();
        text.make_ascii_lowercase();
        text
    }
}

/// Whether a sigma between these texts takes its final form: a cased letter comes before it, and none after.
fn ends_word(before: &str, after: &str) -> bool {
    let counts = |c: &char| !core::unicode::is_case_ignorable(*c);
    let is_cased = core::unicode::is_cased;
    before.chars().rev().find(counts).is_some_and(is_cased) && !after.chars().find(counts).is_some_and(is_cased)
}
