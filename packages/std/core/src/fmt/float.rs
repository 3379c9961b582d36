//! Formatting of floating-point numbers: laying out the digits that `num::decimal` finds.

use super::{rt, Debug, Display, Formatter, LowerExp, Result, UpperExp};
use crate::num::decimal::{self, Cutoff, Decoded, Magnitude, MAX_DIGITS};
use crate::str::from_utf8_unchecked;

#[derive(Copy, Clone)]
enum Notation {
    /// With at least so many digits after the point, where no precision is given.
    Positional(usize),
    /// With this letter before the exponent.
    Scientific(&'static str),
}

fn write_float(f: &mut Formatter<'_>, value: Decoded, notation: Notation) -> Result {
    let sign = f.sign(value.is_negative);
    let precision = if f.has(rt::HAS_PRECISION) { Some(f.options.precision as usize) } else { None };
    let mut buffer = [b'0'; MAX_DIGITS];
    // The value is `0.DIGITS * 10^point`.
    let (len, point) = match value.magnitude {
        Magnitude::Nan => return write_word(f, "", "NaN"),
        Magnitude::Infinite => return write_word(f, sign, "inf"),
        Magnitude::Zero => (1, 1),
        Magnitude::Finite(finite) => match (precision, notation) {
            (None, _) => decimal::shortest(finite, &mut buffer),
            (Some(count), Notation::Positional(_)) => decimal::exact(finite, Cutoff::Fraction(count), &mut buffer),
            (Some(count), Notation::Scientific(_)) => decimal::exact(finite, Cutoff::Digits(count + 1), &mut buffer),
        },
    };
    let digits = &buffer[..len];
    match (notation, precision) {
        (Notation::Scientific(letter), _) => write_scientific(f, sign, digits, point - 1, letter),
        (_, Some(fraction)) | (Notation::Positional(fraction), None) => {
            write_positional(f, sign, digits, point, fraction)
        }
    }
}

fn write_word(f: &mut Formatter<'_>, sign: &str, word: &str) -> Result {
    let after = f.begin_number(sign, "", word.len())?;
    try_fmt!(f.write_str(word));
    f.repeat(f.options.fill, after)
}

fn write_digits(f: &mut Formatter<'_>, digits: &[u8]) -> Result {
    // SAFETY: digits are ASCII.
    f.write_str(unsafe { from_utf8_unchecked(digits) })
}

/// Writes `0.DIGITS * 10^point` with at least `min_fraction` digits after the point.
fn write_positional(f: &mut Formatter<'_>, sign: &str, digits: &[u8], point: i32, min_fraction: usize) -> Result {
    let whole_len = if point > 0 { point as usize } else { 0 };
    let (whole, fraction) = digits.split_at(if whole_len < digits.len() { whole_len } else { digits.len() });
    let whole_zeros = if whole_len == 0 { 1 } else { whole_len - whole.len() };
    let leading_zeros = if point < 0 && fraction.len() > 0 { -point as usize } else { 0 };
    let trailing_zeros = min_fraction.saturating_sub(leading_zeros + fraction.len());
    let fraction_len = leading_zeros + fraction.len() + trailing_zeros;
    let after = f.begin_number(sign, "", whole.len() + whole_zeros + (fraction_len > 0) as usize + fraction_len)?;
    try_fmt!(write_digits(f, whole));
    try_fmt!(f.repeat('0', whole_zeros));
    if fraction_len > 0 {
        try_fmt!(f.write_str("."));
        try_fmt!(f.repeat('0', leading_zeros));
        try_fmt!(write_digits(f, fraction));
        try_fmt!(f.repeat('0', trailing_zeros));
    }
    f.repeat(f.options.fill, after)
}

/// Writes `D.IGITS * 10^exponent`, filled up with zeros to the precision.
pub(super) fn write_scientific(
    f: &mut Formatter<'_>,
    sign: &str,
    digits: &[u8],
    exponent: i32,
    letter: &str,
) -> Result {
    let (first, fraction) = digits.split_at(1);
    let trailing_zeros = (f.options.precision as usize).saturating_sub(fraction.len());
    let fraction_len = fraction.len() + trailing_zeros;
    let size = if exponent < 0 { -exponent } else { exponent };
    let exponent_len = (exponent < 0) as usize + 1 + (size >= 10) as usize + (size >= 100) as usize;
    let after = f.begin_number(sign, "", 2 + (fraction_len > 0) as usize + fraction_len + exponent_len)?;
    try_fmt!(write_digits(f, first));
    if fraction_len > 0 {
        try_fmt!(f.write_str("."));
        try_fmt!(write_digits(f, fraction));
        try_fmt!(f.repeat('0', trailing_zeros));
    }
    try_fmt!(write!(f, "{}{}", letter, exponent));
    f.repeat(f.options.fill, after)
}

macro_rules! formatting {
    ($($T:ident $decode:ident)*) => {$(
        impl Display for $T {
            fn fmt(&self, f: &mut Formatter<'_>) -> Result {
                write_float(f, decimal::$decode(*self), Notation::Positional(0))
            }
        }

        impl Debug for $T {
            fn fmt(&self, f: &mut Formatter<'_>) -> Result {
                let size = self.abs();
                let is_extreme = (size != 0.0 && size < 1e-4) || size >= 1e16;
                let is_scientific = is_extreme && !f.has(rt::HAS_PRECISION);
                let notation = if is_scientific { Notation::Scientific("e") } else { Notation::Positional(1) };
                write_float(f, decimal::$decode(*self), notation)
            }
        }

        impl LowerExp for $T {
            fn fmt(&self, f: &mut Formatter<'_>) -> Result {
                write_float(f, decimal::$decode(*self), Notation::Scientific("e"))
            }
        }

        impl UpperExp for $T {
            fn fmt(&self, f: &mut Formatter<'_>) -> Result {
                write_float(f, decimal::$decode(*self), Notation::Scientific("E"))
            }
        }
    )*};
}

formatting!(f32 decode_f32 f64 decode_f64);
