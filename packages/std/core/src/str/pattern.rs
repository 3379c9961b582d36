//! What the searching methods of `str` can look for.
//!
//! Rust keeps this interface unstable, so programs only ever name it in error messages.

use crate::slice::bytes_equal;

/// A character, a set of them, a test for one, or a piece of text.
///
/// # Safety
///
/// All positions that the methods return must be character boundaries of `text`.
#[diagnostic::on_unimplemented(
    message = "text cannot be searched for a `{Self}`",
    note = "a pattern is a `char`, a `&str`, a `&String`, an array or slice of `char`, or a closure on `char`"
)]
pub unsafe trait Pattern: Sized {
    /// The start and the end of the first match.
    fn first_match(&mut self, text: &str) -> Option<(usize, usize)>;

    /// The start and the end of the last match.
    fn last_match(&mut self, text: &str) -> Option<(usize, usize)>;

    /// The length of a match at the start.
    fn prefix_len(&mut self, text: &str) -> Option<usize>;

    /// The length of a match at the end.
    fn suffix_len(&mut self, text: &str) -> Option<usize>;
}

/// Patterns whose matches never overlap, so that searching from either end finds the same ones.
#[diagnostic::on_unimplemented(message = "the matches of a `{Self}` depend on the end that the search starts from")]
pub trait SymmetricPattern: Pattern {}

macro_rules! character_patterns {
    ($([$($generics:tt)*] $Type:ty, |$this:ident, $character:ident| $test:expr;)*) => {$(
        unsafe impl<$($generics)*> Pattern for $Type {
            fn first_match(&mut $this, text: &str) -> Option<(usize, usize)> {
                let mut position = 0usize;
                while position < text.len() {
                    // SAFETY: the position moves by whole characters.
                    let ($character, len) = unsafe { super::decode_at(text.as_ptr().add(position)) };
                    if $test {
                        return Some((position, position + len));
                    }
                    position += len;
                }
                None
            }

            fn last_match(&mut $this, text: &str) -> Option<(usize, usize)> {
                let mut characters = text.chars();
                loop {
                    let end = characters.as_str().len();
                    let $character = some!(characters.next_back());
                    if $test {
                        return Some((characters.as_str().len(), end));
                    }
                }
            }

            #[inline]
            fn prefix_len(&mut $this, text: &str) -> Option<usize> {
                let $character = some!(text.chars().next());
                if $test { Some($character.len_utf8()) } else { None }
            }

            #[inline]
            fn suffix_len(&mut $this, text: &str) -> Option<usize> {
                let $character = some!(text.chars().next_back());
                if $test { Some($character.len_utf8()) } else { None }
            }
        }

        impl<$($generics)*> SymmetricPattern for $Type {}
    )*};
}

character_patterns! {
    [] char, |self, character| *self == character;
    [] &[char], |self, character| self.contains(&character);
    [const N: usize] [char; N], |self, character| self.contains(&character);
    [const N: usize] &[char; N], |self, character| self.contains(&character);
    [F: FnMut(char) -> bool] F, |self, character| (*self)(character);
}

/// Makes a reference to something that derefs to `str` a pattern for that text.
#[doc(hidden)]
#[macro_export]
macro_rules! __text_pattern {
    ($Type:ty) => {
        // SAFETY: valid UTF-8 only matches at character boundaries.
        unsafe impl $crate::str::pattern::Pattern for $Type {
            #[inline]
            fn first_match(&mut self, text: &str) -> Option<(usize, usize)> {
                $crate::str::pattern::search(text.as_bytes(), self.as_bytes(), false)
            }

            #[inline]
            fn last_match(&mut self, text: &str) -> Option<(usize, usize)> {
                $crate::str::pattern::search(text.as_bytes(), self.as_bytes(), true)
            }

            #[inline]
            fn prefix_len(&mut self, text: &str) -> Option<usize> {
                $crate::str::pattern::affix_len(text.as_bytes(), self.as_bytes(), false)
            }

            #[inline]
            fn suffix_len(&mut self, text: &str) -> Option<usize> {
                $crate::str::pattern::affix_len(text.as_bytes(), self.as_bytes(), true)
            }
        }
    };
}

__text_pattern!(&str);
__text_pattern!(&&str);

/// The length of `needle`, if `text` starts or ends with it.
#[doc(hidden)]
pub fn affix_len(text: &[u8], needle: &[u8], at_end: bool) -> Option<usize> {
    let start = some!(text.len().checked_sub(needle.len())) * at_end as usize;
    // SAFETY: the needle fits there.
    if bytes_equal(unsafe { text.part(start, needle.len()) }, needle) {
        Some(needle.len())
    } else {
        None
    }
}

/// The first or the last occurrence of `needle`. A rolling hash (Rabin and Karp) keeps the expected time linear.
#[doc(hidden)]
pub fn search(text: &[u8], needle: &[u8], from_end: bool) -> Option<(usize, usize)> {
    const BASE: u32 = 0x0100_0193;
    let len = needle.len();
    let last = some!(text.len().checked_sub(len));
    let nth = |bytes: &[u8], n: usize| bytes[if from_end { bytes.len() - 1 - n } else { n }] as u32;
    let (mut wanted, mut hash, mut leaving_weight, mut n) = (0u32, 0u32, 1u32, 0usize);
    while n < len {
        wanted = wanted.wrapping_mul(BASE).wrapping_add(nth(needle, n));
        hash = hash.wrapping_mul(BASE).wrapping_add(nth(text, n));
        leaving_weight = leaving_weight.wrapping_mul(BASE);
        n += 1;
    }
    let mut skipped = 0usize;
    loop {
        let start = if from_end { last - skipped } else { skipped };
        // SAFETY: the needle fits there.
        if hash == wanted && bytes_equal(unsafe { text.part(start, len) }, needle) {
            return Some((start, start + len));
        }
        if skipped == last {
            return None;
        }
        let leaving = nth(text, skipped).wrapping_mul(leaving_weight);
        hash = hash.wrapping_mul(BASE).wrapping_add(nth(text, skipped + len)).wrapping_sub(leaving);
        skipped += 1;
    }
}
