//! The short sequences that one character turns into: escapes and case mappings.

use crate::fmt;
use crate::iter::FusedIterator;
use crate::unicode;

/// Up to twelve bytes of text, which is taken from either end.
#[derive(Clone, Debug)]
struct ShortText {
    bytes: [u8; 12],
    start: usize,
    end: usize,
}

impl ShortText {
    fn of(characters: &[char]) -> ShortText {
        let mut text = ShortText { bytes: [0; 12], start: 0, end: 0 };
        let mut rest = characters;
        while let [character, others @ ..] = rest {
            text.push(*character);
            rest = others;
        }
        text
    }

    fn unicode_escape(character: char) -> ShortText {
        let mut text = ShortText::of(&['\\', 'u', '{']);
        let mut digits = 8 - (character as u32 | 1).leading_zeros() / 4;
        while digits > 0 {
            digits -= 1;
            text.push(b"0123456789abcdef"[(character as usize >> (4 * digits)) & 0xF] as char);
        }
        text.push('}');
        text
    }

    fn push(&mut self, character: char) {
        self.end += character.encode_utf8(self.bytes.split_at_mut(self.end).1).len();
    }

    fn as_str(&self) -> &str {
        // SAFETY: only whole characters are added and taken.
        unsafe { crate::str::from_utf8_unchecked(self.bytes.part(self.start, self.end - self.start)) }
    }
}

macro_rules! sequences {
    ($($(#[$doc:meta])* $Name:ident $($double_ended:ident)?;)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Debug)]
        pub struct $Name(ShortText);

        impl Iterator for $Name {
            type Item = char;

            fn next(&mut self) -> Option<char> {
                let character = some!(self.0.as_str().chars().next());
                self.0.start += character.len_utf8();
                Some(character)
            }

            fn size_hint(&self) -> (usize, Option<usize>) {
                let len = self.0.as_str().chars().count();
                (len, Some(len))
            }
        }

        $(impl $double_ended for $Name {
            fn next_back(&mut self) -> Option<char> {
                let character = some!(self.0.as_str().chars().next_back());
                self.0.end -= character.len_utf8();
                Some(character)
            }
        })?

        impl ExactSizeIterator for $Name {}
        impl FusedIterator for $Name {}

        impl fmt::Display for $Name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str(self.0.as_str())
            }
        }
    )*};
}

sequences! {
    /// The iterator of `char::escape_unicode`.
    EscapeUnicode;
    /// The iterator of `char::escape_default`.
    EscapeDefault;
    /// The iterator of `char::escape_debug`.
    EscapeDebug;
    /// The iterator of `char::to_lowercase`.
    ToLowercase DoubleEndedIterator;
    /// The iterator of `char::to_uppercase`.
    ToUppercase DoubleEndedIterator;
}

/// Which of the characters that only some contexts escape are escaped.
#[derive(Clone, Copy)]
pub(crate) struct Escapes {
    single_quote: bool,
    double_quote: bool,
    combining_marks: bool,
}

impl Escapes {
    const ALL: Escapes = Escapes { single_quote: true, double_quote: true, combining_marks: true };
    pub const CHAR: Escapes = Escapes { double_quote: false, ..Escapes::ALL };
    pub const STRING: Escapes = Escapes { single_quote: false, ..Escapes::ALL };
    /// After another character, which a mark can combine with.
    pub const CONTINUED: Escapes = Escapes { combining_marks: false, ..Escapes::ALL };
}

impl EscapeDebug {
    /// The escape of a character, if it needs one.
    pub(crate) fn of(character: char, escapes: Escapes) -> Option<EscapeDebug> {
        let letter = match character {
            '\0' => '0',
            '\t' => 't',
            '\r' => 'r',
            '\n' => 'n',
            '\\' => '\\',
            '\'' if escapes.single_quote => '\'',
            '"' if escapes.double_quote => '"',
            ' '..='~' => return None,
            _ if unicode::is_printable(character)
                && !(escapes.combining_marks && unicode::is_grapheme_extend(character)) =>
            {
                return None
            }
            _ => return Some(EscapeDebug(ShortText::unicode_escape(character))),
        };
        Some(EscapeDebug(ShortText::of(&['\\', letter])))
    }

    pub(crate) fn new(character: char, escapes: Escapes) -> EscapeDebug {
        EscapeDebug::of(character, escapes).unwrap_or(EscapeDebug(ShortText::of(&[character])))
    }

    pub(crate) fn as_str(&self) -> &str {
        self.0.as_str()
    }
}

impl char {
    /// The character as `\u{...}`.
    #[must_use]
    pub fn escape_unicode(self) -> EscapeUnicode {
        EscapeUnicode(ShortText::unicode_escape(self))
    }

    /// The character itself if it prints well, and else its escape.
    #[must_use]
    pub fn escape_debug(self) -> EscapeDebug {
        EscapeDebug::new(self, Escapes::ALL)
    }

    /// The character itself if it is printable ASCII, and else its escape.
    #[must_use]
    pub fn escape_default(self) -> EscapeDefault {
        EscapeDefault(match self {
            '\t' | '\r' | '\n' | ' '..='~' => self.escape_debug().0,
            _ => ShortText::unicode_escape(self),
        })
    }

    /// The one or more characters of the lower case.
    #[must_use]
    pub fn to_lowercase(self) -> ToLowercase {
        let (characters, len) = unicode::to_lowercase(self);
        ToLowercase(ShortText::of(characters.split_at(len).0))
    }

    /// The one or more characters of the upper case.
    #[must_use]
    pub fn to_uppercase(self) -> ToUppercase {
        let (characters, len) = unicode::to_uppercase(self);
        ToUppercase(ShortText::of(characters.split_at(len).0))
    }
}
