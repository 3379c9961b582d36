//! The options of a placeholder, and padding by them.

use super::rt::{self, ALIGN_CENTER, ALIGN_LEFT, ALIGN_MASK, ALIGN_RIGHT};
use super::{Arguments, Result, Write};

/// Where text goes within its width.
#[derive(Copy, Clone, Debug, PartialEq, Eq)]
pub enum Alignment {
    Left,
    Right,
    Center,
}

#[derive(Copy, Clone)]
pub(super) struct Options {
    pub fill: char,
    pub flags: u16,
    /// Zero where none was asked for.
    pub width: u16,
    pub precision: u16,
}

impl Options {
    pub const DEFAULT: Options = Options { fill: ' ', flags: 0, width: 0, precision: 0 };
}

/// A destination together with the options of the placeholder that is being formatted.
pub struct Formatter<'a> {
    pub(super) options: Options,
    pub(crate) out: &'a mut (dyn Write + 'a),
}

impl<'a> Formatter<'a> {
    /// A formatter with no options.
    #[doc(hidden)]
    #[inline]
    pub fn new(out: &'a mut (dyn Write + 'a)) -> Formatter<'a> {
        Formatter { options: Options::DEFAULT, out }
    }

    /// Writes text, ignoring the options.
    #[inline]
    pub fn write_str(&mut self, text: &str) -> Result {
        self.out.write_str(text)
    }

    /// What `write!` calls. It ignores the options.
    #[inline]
    pub fn write_fmt(&mut self, arguments: Arguments<'_>) -> Result {
        super::write(self.out, arguments)
    }

    /// Writes text, cut to the precision and padded to the width.
    pub fn pad(&mut self, text: &str) -> Result {
        if self.options.flags & (rt::HAS_WIDTH | rt::HAS_PRECISION) == 0 {
            return self.out.write_str(text);
        }
        let limit = if self.has(rt::HAS_PRECISION) { self.options.precision as usize } else { usize::MAX };
        let (text, count) = leading_characters(text, limit);
        let (before, after) = self.padding(count, ALIGN_LEFT);
        try_fmt!(self.repeat(self.options.fill, before));
        try_fmt!(self.out.write_str(text));
        self.repeat(self.options.fill, after)
    }

    /// Writes the digits of a number with its sign, with `prefix` if `#` was given, and padded to the width.
    pub fn pad_integral(&mut self, is_nonnegative: bool, prefix: &str, digits: &str) -> Result {
        let sign = self.sign(!is_nonnegative);
        let prefix = if self.has(rt::ALTERNATE) { prefix } else { "" };
        let after = match self.begin_number(sign, prefix, digits.len()) {
            Ok(after) => after,
            Err(error) => return Err(error),
        };
        try_fmt!(self.out.write_str(digits));
        self.repeat(self.options.fill, after)
    }

    pub fn fill(&self) -> char {
        self.options.fill
    }

    pub fn align(&self) -> Option<Alignment> {
        match self.options.flags & ALIGN_MASK {
            ALIGN_LEFT => Some(Alignment::Left),
            ALIGN_CENTER => Some(Alignment::Center),
            ALIGN_RIGHT => Some(Alignment::Right),
            _ => None,
        }
    }

    pub fn width(&self) -> Option<usize> {
        self.has(rt::HAS_WIDTH).then_some(self.options.width as usize)
    }

    pub fn precision(&self) -> Option<usize> {
        self.has(rt::HAS_PRECISION).then_some(self.options.precision as usize)
    }

    /// Tells whether `+` was given.
    pub fn sign_plus(&self) -> bool {
        self.has(rt::SIGN_PLUS)
    }

    /// Tells whether `-` was given.
    pub fn sign_minus(&self) -> bool {
        self.has(rt::SIGN_MINUS)
    }

    /// Tells whether `#` was given.
    #[inline]
    pub fn alternate(&self) -> bool {
        self.has(rt::ALTERNATE)
    }

    /// Tells whether `0` was given.
    pub fn sign_aware_zero_pad(&self) -> bool {
        self.has(rt::ZERO_PAD)
    }

    #[deprecated(note = "use the `sign_plus`, `sign_minus`, `alternate`, or `sign_aware_zero_pad` methods instead")]
    pub fn flags(&self) -> u32 {
        self.options.flags as u32 & 0x3F
    }

    #[inline]
    pub(super) fn has(&self, flag: u16) -> bool {
        self.options.flags & flag != 0
    }

    pub(crate) fn sign(&self, is_negative: bool) -> &'static str {
        if is_negative {
            "-"
        } else if self.has(rt::SIGN_PLUS) {
            "+"
        } else {
            ""
        }
    }

    /// Writes what comes before `len` bytes of digits, and returns how much fill is due after them.
    pub(super) fn begin_number(
        &mut self,
        sign: &str,
        prefix: &str,
        len: usize,
    ) -> crate::result::Result<usize, super::Error> {
        let (before, after) = self.padding(sign.len() + prefix.len() + len, ALIGN_RIGHT);
        let (before, zeros, after) = if self.has(rt::ZERO_PAD) { (0, before + after, 0) } else { (before, 0, after) };
        try_fmt!(self.repeat(self.options.fill, before));
        if sign.len() != 0 {
            try_fmt!(self.out.write_str(sign));
        }
        if prefix.len() != 0 {
            try_fmt!(self.out.write_str(prefix));
        }
        try_fmt!(self.repeat('0', zeros));
        Ok(after)
    }

    /// Pads what `body` writes to the left by default, given its length in characters.
    pub(crate) fn pad_with(&mut self, len: usize, body: &dyn Fn(&mut Formatter<'_>) -> Result) -> Result {
        let (before, after) = self.padding(len, ALIGN_LEFT);
        try_fmt!(self.repeat(self.options.fill, before));
        try_fmt!(body(self));
        self.repeat(self.options.fill, after)
    }

    /// The amounts of fill before and after `len` characters.
    fn padding(&self, len: usize, default: u16) -> (usize, usize) {
        let width = self.options.width as usize;
        let missing = if width > len { width - len } else { 0 };
        let align = self.options.flags & ALIGN_MASK;
        match if align == 0 { default } else { align } {
            ALIGN_LEFT => (0, missing),
            ALIGN_CENTER => (missing >> 1, (missing + 1) >> 1),
            _ => (missing, 0),
        }
    }

    pub(crate) fn repeat(&mut self, character: char, mut count: usize) -> Result {
        while count > 0 {
            try_fmt!(self.out.write_char(character));
            count -= 1;
        }
        Ok(())
    }

    /// Writes an address as `{:p}` does: in hexadecimal, and with all its digits if `#` was given.
    pub(crate) fn write_address(&mut self, address: usize) -> Result {
        let mut options = self.options;
        if self.has(rt::ALTERNATE) {
            options.flags |= rt::ZERO_PAD;
            if !self.has(rt::HAS_WIDTH) {
                options.width = (usize::BITS / 4 + 2) as u16;
            }
        }
        options.flags |= rt::ALTERNATE;
        super::LowerHex::fmt(&address, &mut Formatter { options, out: &mut *self.out })
    }
}

impl Write for Formatter<'_> {
    fn write_str(&mut self, text: &str) -> Result {
        self.out.write_str(text)
    }

    fn write_char(&mut self, character: char) -> Result {
        self.out.write_char(character)
    }

    fn write_fmt(&mut self, arguments: Arguments<'_>) -> Result {
        super::write(self.out, arguments)
    }
}

/// The first `limit` characters of `text`, or all of them, and how many they are.
fn leading_characters(text: &str, limit: usize) -> (&str, usize) {
    let bytes = text.as_bytes();
    let (mut end, mut count) = (0usize, 0usize);
    while end < bytes.len() {
        if bytes[end] & 0xC0 != 0x80 {
            if count == limit {
                break;
            }
            count += 1;
        }
        end += 1;
    }
    // SAFETY: `end` is where a character starts, or the end.
    (unsafe { text.slice_between(0, end) }, count)
}
