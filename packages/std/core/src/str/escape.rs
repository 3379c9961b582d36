//! Iterators that escape text.

use super::Chars;
use crate::char::{self, Escapes};
use crate::fmt::{self, Write};
use crate::iter::{Chain, FlatMap, Flatten, FusedIterator};
use crate::option;

type Escaped<'a, Escape> = FlatMap<Chars<'a>, Escape, fn(char) -> Escape>;

/// The iterator of `str::escape_debug`.
#[derive(Clone, Debug)]
pub struct EscapeDebug<'a> {
    inner: Chain<Flatten<option::IntoIter<char::EscapeDebug>>, Escaped<'a, char::EscapeDebug>>,
}

/// The iterator of `str::escape_default`.
#[derive(Clone, Debug)]
pub struct EscapeDefault<'a> {
    inner: Escaped<'a, char::EscapeDefault>,
}

/// The iterator of `str::escape_unicode`.
#[derive(Clone, Debug)]
pub struct EscapeUnicode<'a> {
    inner: Escaped<'a, char::EscapeUnicode>,
}

impl str {
    /// Each character's `escape_debug`, except that combining marks are left alone unless they come first.
    #[must_use]
    pub fn escape_debug(&self) -> EscapeDebug<'_> {
        let mut characters = self.chars();
        let first = characters.next().map(char::escape_debug);
        let escape: fn(char) -> char::EscapeDebug = |character| char::EscapeDebug::new(character, Escapes::CONTINUED);
        EscapeDebug { inner: first.into_iter().flatten().chain(characters.flat_map(escape)) }
    }

    /// Each character's `escape_default`.
    #[must_use]
    pub fn escape_default(&self) -> EscapeDefault<'_> {
        EscapeDefault { inner: self.chars().flat_map(char::escape_default) }
    }

    /// Each character's `escape_unicode`.
    #[must_use]
    pub fn escape_unicode(&self) -> EscapeUnicode<'_> {
        EscapeUnicode { inner: self.chars().flat_map(char::escape_unicode) }
    }
}

macro_rules! escape_impls {
    ($($Name:ident)*) => {$(
        forward_iterator!(['a] $Name<'a> => char);

        impl FusedIterator for $Name<'_> {}

        impl fmt::Display for $Name<'_> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                self.clone().try_for_each(|character| f.write_char(character))
            }
        }
    )*};
}

escape_impls!(EscapeDebug EscapeDefault EscapeUnicode);
