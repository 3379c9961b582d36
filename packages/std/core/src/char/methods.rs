//! The methods of `char` that classify and encode.

use crate::intrinsics::{aggregate_raw_ptr, transmute};
use crate::unicode;

impl char {
    pub const MIN: char = '\0';
    pub const MAX: char = '\u{10FFFF}';
    pub const MAX_LEN_UTF8: usize = 4;
    pub const MAX_LEN_UTF16: usize = 2;
    /// What decoders put in the place of invalid input.
    pub const REPLACEMENT_CHARACTER: char = '\u{FFFD}';
    pub const UNICODE_VERSION: (u8, u8, u8) = unicode::VERSION;

    /// The character with this code, if there is one.
    #[inline]
    #[must_use]
    pub const fn from_u32(code: u32) -> Option<char> {
        match code {
            // SAFETY: these are the valid codes.
            0..=0xD7FF | 0xE000..=0x10FFFF => Some(unsafe { transmute::<u32, char>(code) }),
            _ => None,
        }
    }

    /// The character with this code, which must be valid.
    #[inline]
    #[must_use]
    pub const unsafe fn from_u32_unchecked(code: u32) -> char {
        transmute::<u32, char>(code)
    }

    /// The character for a digit, in lower case.
    #[must_use]
    pub const fn from_digit(digit: u32, radix: u32) -> Option<char> {
        assert!(radix <= 36, "from_digit: radix is too high (maximum 36)");
        if digit >= radix {
            None
        } else {
            Some((digit as u8 + if digit < 10 { b'0' } else { b'a' - 10 }) as char)
        }
    }

    /// The value of the character as a digit.
    #[inline]
    #[must_use]
    pub const fn to_digit(self, radix: u32) -> Option<u32> {
        assert!(radix >= 2 && radix <= 36, "to_digit: invalid radix -- radix must be in the range 2 to 36 inclusive");
        let digit = match self {
            '0'..='9' => self as u32 - '0' as u32,
            'a'..='z' | 'A'..='Z' => (self as u32 | 0x20) - 'a' as u32 + 10,
            _ => radix,
        };
        if digit < radix {
            Some(digit)
        } else {
            None
        }
    }

    #[inline]
    pub const fn is_digit(self, radix: u32) -> bool {
        matches!(self.to_digit(radix), Some(_))
    }

    #[inline]
    #[must_use]
    pub const fn len_utf8(self) -> usize {
        let code = self as u32;
        1 + (code >= 0x80) as usize + (code >= 0x800) as usize + (code >= 0x10000) as usize
    }

    #[inline]
    #[must_use]
    pub const fn len_utf16(self) -> usize {
        1 + (self as u32 >= 0x10000) as usize
    }

    /// Writes the character at the start of `buffer`, which must be long enough, and returns that part.
    pub const fn encode_utf8(self, buffer: &mut [u8]) -> &mut str {
        let len = self.len_utf8();
        assert!(len <= buffer.len(), "encode_utf8: buffer does not have enough bytes to encode code point");
        let (mut code, mut index) = (self as u32, len - 1);
        while index > 0 {
            buffer[index] = 0x80 | (code as u8 & 0x3F);
            code >>= 6;
            index -= 1;
        }
        buffer[0] = if len == 1 { code as u8 } else { (0xF00u32 >> len | code) as u8 };
        // SAFETY: these bytes are one character.
        unsafe { &mut *aggregate_raw_ptr::<*mut str, _, _>(buffer as *mut [u8] as *mut u8, len) }
    }

    /// `encode_utf8` for UTF-16.
    pub const fn encode_utf16(self, buffer: &mut [u16]) -> &mut [u16] {
        let len = self.len_utf16();
        assert!(len <= buffer.len(), "encode_utf16: buffer does not have enough bytes to encode code point");
        if len == 1 {
            buffer[0] = self as u16;
        } else {
            buffer[0] = 0xD800 | ((self as u32 - 0x10000) >> 10) as u16;
            buffer[1] = 0xDC00 | (self as u16 & 0x3FF);
        }
        buffer.split_at_mut(len).0
    }

    #[inline]
    #[must_use]
    pub fn is_alphabetic(self) -> bool {
        self.is_ascii_alphabetic() || (!self.is_ascii() && unicode::is_alphabetic(self))
    }

    #[inline]
    #[must_use]
    pub const fn is_lowercase(self) -> bool {
        self.is_ascii_lowercase() || (!self.is_ascii() && unicode::is_lowercase(self))
    }

    #[inline]
    #[must_use]
    pub const fn is_uppercase(self) -> bool {
        self.is_ascii_uppercase() || (!self.is_ascii() && unicode::is_uppercase(self))
    }

    #[inline]
    #[must_use]
    pub fn is_numeric(self) -> bool {
        self.is_ascii_digit() || (!self.is_ascii() && unicode::is_numeric(self))
    }

    #[inline]
    #[must_use]
    pub fn is_alphanumeric(self) -> bool {
        self.is_alphabetic() || self.is_numeric()
    }

    #[inline]
    #[must_use]
    pub const fn is_whitespace(self) -> bool {
        matches!(self, ' ' | '\t'..='\r') || (!self.is_ascii() && unicode::is_white_space(self))
    }

    #[inline]
    #[must_use]
    pub fn is_control(self) -> bool {
        matches!(self, '\0'..='\x1F' | '\x7F'..='\u{9F}')
    }
}
