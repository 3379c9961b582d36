//! Conversions between characters and numbers, text and UTF-16.

use crate::fmt;
use crate::iter::{FusedIterator, Peekable};
use crate::str::FromStr;

/// A number is not the code of a character.
#[derive(Copy, Clone, Debug, PartialEq, Eq)]
pub struct CharTryFromError(());

/// A character's code does not fit the integer type.
#[derive(Copy, Clone, Debug, PartialEq, Eq)]
pub struct TryFromCharError(());

simple_error!(CharTryFromError, "converted integer out of range for `char`");
simple_error!(TryFromCharError, "unicode code point out of range");

impl From<u8> for char {
    #[inline]
    fn from(byte: u8) -> char {
        byte as char
    }
}

impl TryFrom<u32> for char {
    type Error = CharTryFromError;

    fn try_from(code: u32) -> Result<char, CharTryFromError> {
        char::from_u32(code).ok_or(CharTryFromError(()))
    }
}

macro_rules! codes {
    (lossless $($Wide:ty)*; checked $($Narrow:ty)*) => {
        $(impl From<char> for $Wide {
            #[inline]
            fn from(character: char) -> $Wide {
                character as $Wide
            }
        })*

        $(impl TryFrom<char> for $Narrow {
            type Error = TryFromCharError;

            fn try_from(character: char) -> Result<$Narrow, TryFromCharError> {
                <$Narrow>::try_from(character as u32).or(Err(TryFromCharError(())))
            }
        })*
    };
}

codes!(lossless u32 u64 u128; checked u8 u16 usize);

/// Text is not exactly one character.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseCharError {
    kind: CharErrorKind,
}

#[derive(Copy, Clone, Debug, PartialEq, Eq)]
enum CharErrorKind {
    EmptyString,
    TooManyChars,
}

impl fmt::Display for ParseCharError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self.kind {
            CharErrorKind::EmptyString => "cannot parse char from empty string",
            CharErrorKind::TooManyChars => "too many characters in string",
        })
    }
}

impl crate::error::Error for ParseCharError {}

impl FromStr for char {
    type Err = ParseCharError;

    fn from_str(text: &str) -> Result<char, ParseCharError> {
        match text.chars().next() {
            None => Err(ParseCharError { kind: CharErrorKind::EmptyString }),
            Some(character) if character.len_utf8() == text.len() => Ok(character),
            Some(_) => Err(ParseCharError { kind: CharErrorKind::TooManyChars }),
        }
    }
}

/// The iterator of `char::decode_utf16`.
#[derive(Clone, Debug)]
pub struct DecodeUtf16<I: Iterator<Item = u16>> {
    units: Peekable<I>,
}

/// A surrogate lacks its partner.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DecodeUtf16Error {
    code: u16,
}

impl char {
    /// The characters of UTF-16 text.
    pub fn decode_utf16<I: IntoIterator<Item = u16>>(units: I) -> DecodeUtf16<I::IntoIter> {
        DecodeUtf16 { units: units.into_iter().peekable() }
    }
}

impl<I: Iterator<Item = u16>> Iterator for DecodeUtf16<I> {
    type Item = Result<char, DecodeUtf16Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let first = self.units.next()?;
        let mut code = first as u32;
        if let 0xD800..=0xDBFF = first {
            if let Some(second) = self.units.next_if(|unit| matches!(unit, 0xDC00..=0xDFFF)) {
                code = 0x10000 + ((code & 0x3FF) << 10 | (second as u32 & 0x3FF));
            }
        }
        Some(char::from_u32(code).ok_or(DecodeUtf16Error { code: first }))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let (lower, upper) = self.units.size_hint();
        (lower.div_ceil(2), upper)
    }
}

impl<I: FusedIterator<Item = u16>> FusedIterator for DecodeUtf16<I> {}

impl DecodeUtf16Error {
    #[must_use]
    pub fn unpaired_surrogate(&self) -> u16 {
        self.code
    }
}

impl fmt::Display for DecodeUtf16Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "unpaired surrogate found: {:x}", self.code)
    }
}

impl crate::error::Error for DecodeUtf16Error {}
