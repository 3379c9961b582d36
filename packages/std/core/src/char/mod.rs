//! Characters: Unicode scalar values.

mod convert;
mod methods;
mod sequences;

pub use self::convert::{CharTryFromError, DecodeUtf16, DecodeUtf16Error, ParseCharError, TryFromCharError};
pub(crate) use self::sequences::Escapes;
pub use self::sequences::{EscapeDebug, EscapeDefault, EscapeUnicode, ToLowercase, ToUppercase};

pub const MAX: char = char::MAX;
pub const REPLACEMENT_CHARACTER: char = char::REPLACEMENT_CHARACTER;
pub const UNICODE_VERSION: (u8, u8, u8) = char::UNICODE_VERSION;

/// The same as `char::from_u32`.
#[must_use]
pub const fn from_u32(code: u32) -> Option<char> {
    char::from_u32(code)
}

/// The same as `char::from_u32_unchecked`.
#[must_use]
pub const unsafe fn from_u32_unchecked(code: u32) -> char {
    char::from_u32_unchecked(code)
}

/// The same as `char::from_digit`.
#[must_use]
pub const fn from_digit(digit: u32, radix: u32) -> Option<char> {
    char::from_digit(digit, radix)
}

/// The same as `char::decode_utf16`.
pub fn decode_utf16<I: IntoIterator<Item = u16>>(units: I) -> DecodeUtf16<I::IntoIter> {
    char::decode_utf16(units)
}
