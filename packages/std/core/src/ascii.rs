//! Classifying and escaping ASCII, for both `u8` and `char`.

use crate::fmt::{self, Write};
use crate::iter::{FusedIterator, Take};

macro_rules! classes {
    ($($name:ident: $class:pat,)*) => {$(
        #[inline]
        #[must_use]
        pub const fn $name(&self) -> bool {
            matches!(*self as u32, $class)
        }
    )*};
}

macro_rules! ascii_methods {
    ($($T:ty)*) => {$(
        impl $T {
            classes! {
                is_ascii: 0..=0x7F,
                is_ascii_uppercase: 0x41..=0x5A,
                is_ascii_lowercase: 0x61..=0x7A,
                is_ascii_alphabetic: 0x41..=0x5A | 0x61..=0x7A,
                is_ascii_digit: 0x30..=0x39,
                is_ascii_alphanumeric: 0x30..=0x39 | 0x41..=0x5A | 0x61..=0x7A,
                is_ascii_hexdigit: 0x30..=0x39 | 0x41..=0x46 | 0x61..=0x66,
                is_ascii_punctuation: 0x21..=0x2F | 0x3A..=0x40 | 0x5B..=0x60 | 0x7B..=0x7E,
                is_ascii_graphic: 0x21..=0x7E,
                is_ascii_whitespace: 0x09 | 0x0A | 0x0C | 0x0D | 0x20,
                is_ascii_control: 0..=0x1F | 0x7F,
            }

            #[inline]
            #[must_use]
            pub const fn to_ascii_uppercase(&self) -> $T {
                if self.is_ascii_lowercase() { (*self as u8 ^ 0x20) as $T } else { *self }
            }

            #[inline]
            #[must_use]
            pub const fn to_ascii_lowercase(&self) -> $T {
                if self.is_ascii_uppercase() { (*self as u8 ^ 0x20) as $T } else { *self }
            }

            #[inline]
            pub const fn make_ascii_uppercase(&mut self) {
                *self = self.to_ascii_uppercase();
            }

            #[inline]
            pub const fn make_ascii_lowercase(&mut self) {
                *self = self.to_ascii_lowercase();
            }

            #[inline]
            pub const fn eq_ignore_ascii_case(&self, other: &$T) -> bool {
                self.to_ascii_lowercase() == other.to_ascii_lowercase()
            }
        }
    )*};
}

ascii_methods!(u8 char);

impl u8 {
    /// The byte as it would be written in a byte string literal.
    #[must_use]
    pub fn escape_ascii(self) -> EscapeDefault {
        escape_default(self)
    }
}

/// The iterator of `escape_default`.
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct EscapeDefault {
    inner: Take<crate::array::IntoIter<u8, 4>>,
}

/// A byte as it would be written in a byte string literal.
pub fn escape_default(byte: u8) -> EscapeDefault {
    let hex = b"0123456789abcdef";
    let (bytes, len) = match byte {
        b'\t' => (*b"\\t  ", 2),
        b'\r' => (*b"\\r  ", 2),
        b'\n' => (*b"\\n  ", 2),
        b'\\' | b'\'' | b'"' => ([b'\\', byte, 0, 0], 2),
        b' '..=b'~' => ([byte, 0, 0, 0], 1),
        _ => ([b'\\', b'x', hex[byte as usize >> 4], hex[byte as usize & 0xF]], 4),
    };
    EscapeDefault { inner: bytes.into_iter().take(len) }
}

forward_iterator!([] EscapeDefault => u8, double_ended);

impl ExactSizeIterator for EscapeDefault {}
impl FusedIterator for EscapeDefault {}

impl fmt::Display for EscapeDefault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.clone().try_for_each(|byte| f.write_char(byte as char))
    }
}
