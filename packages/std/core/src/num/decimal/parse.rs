//! Reading floats from text, correctly rounded.

use super::big::Big;
use super::Format;
use crate::num::error::{FloatErrorKind, ParseFloatError};
use crate::str::FromStr;

/// Digits past this many cannot change the result, except by not being zero.
const KEPT_DIGITS: usize = 780;

/// A number without its sign: `whole.fraction * 10^exponent`.
struct Decimal<'a> {
    whole: &'a [u8],
    fraction: &'a [u8],
    exponent: i64,
}

fn split_sign(text: &[u8]) -> (bool, &[u8]) {
    match text {
        [b'-', rest @ ..] => (true, rest),
        [b'+', rest @ ..] | rest => (false, rest),
    }
}

fn split_digits(text: &[u8]) -> (&[u8], &[u8]) {
    let mut len = 0;
    while len < text.len() && text[len].is_ascii_digit() {
        len += 1;
    }
    text.split_at(len)
}

impl<'a> Decimal<'a> {
    fn read(text: &'a [u8]) -> Option<Decimal<'a>> {
        let (whole, rest) = split_digits(text);
        let (fraction, rest) = match rest {
            [b'.', rest @ ..] => split_digits(rest),
            _ => rest.split_at(0),
        };
        if whole.len() + fraction.len() == 0 {
            return None;
        }
        let exponent = match rest {
            [] => 0,
            [b'e' | b'E', rest @ ..] => {
                let (is_negative, rest) = split_sign(rest);
                let (mut digits @ [_, ..], []) = split_digits(rest) else { return None };
                let mut size = 0i64;
                while let [digit, others @ ..] = digits {
                    // Beyond this, no text is long enough for its digits to make up for the exponent.
                    size = if size < 1 << 40 { size * 10 + (*digit - b'0') as i64 } else { size };
                    digits = others;
                }
                if is_negative {
                    -size
                } else {
                    size
                }
            }
            _ => return None,
        };
        Some(Decimal { whole, fraction, exponent })
    }

    fn len(&self) -> usize {
        self.whole.len() + self.fraction.len()
    }

    fn digit(&self, index: usize) -> u8 {
        (if index < self.whole.len() { self.whole[index] } else { self.fraction[index - self.whole.len()] }) - b'0'
    }

    /// The digits as an integer with its power of ten, if both are small enough to be exact as floats.
    fn as_small(&self, max_digits: usize, max_exponent: i64) -> Option<(u64, i32)> {
        let exponent = self.exponent - self.fraction.len() as i64;
        if self.len() > max_digits || exponent < -max_exponent || exponent > max_exponent {
            return None;
        }
        let (mut value, mut index) = (0u64, 0);
        while index < self.len() {
            value = value * 10 + self.digit(index) as u64;
            index += 1;
        }
        Some((value, exponent as i32))
    }

    /// The bits of the nearest float, by exact division.
    fn to_bits(&self, format: Format) -> u64 {
        let (mut numerator, mut denominator) = (Big::new(0), Big::new(1));
        let mut exponent = self.exponent - self.fraction.len() as i64;
        let (mut kept, mut is_inexact, mut index) = (0, false, 0);
        while index < self.len() {
            if kept < KEPT_DIGITS {
                numerator.multiply_add(10, self.digit(index) as u32);
                kept += !numerator.is_zero() as usize;
            } else {
                is_inexact |= self.digit(index) != 0;
                exponent += 1;
            }
            index += 1;
        }
        match kept as i64 + exponent {
            _ if kept == 0 => return 0,
            ..=-330 => return 0,
            311.. => return format.infinity(),
            _ if exponent < 0 => denominator.multiply_by_power_of_ten(-exponent as u32),
            _ => numerator.multiply_by_power_of_ten(exponent as u32),
        }
        let mut binary_exponent = numerator.bit_len() as i32 - denominator.bit_len() as i32;
        let smaller = if binary_exponent < 0 { &mut numerator } else { &mut denominator };
        smaller.multiply_by_power_of_two(binary_exponent.unsigned_abs());
        let mut mantissa = numerator.divide(&denominator) as u64;
        while mantissa >> 63 == 0 {
            numerator.multiply_add(2, 0);
            mantissa = mantissa << 1 | numerator.divide(&denominator) as u64;
            binary_exponent -= 1;
        }
        format.round(mantissa | (is_inexact || !numerator.is_zero()) as u64, binary_exponent)
    }
}

macro_rules! parsing {
    ($($T:ident $format:ident, exact up to $max_digits:literal digits and $max_exponent:literal;)*) => {$(
        impl FromStr for $T {
            type Err = ParseFloatError;

            fn from_str(text: &str) -> Result<$T, ParseFloatError> {
                let (is_negative, rest) = split_sign(text.as_bytes());
                let magnitude = match Decimal::read(rest) {
                    // One operation on exact operands rounds correctly.
                    Some(decimal) => match decimal.as_small($max_digits, $max_exponent) {
                        Some((value, exponent @ 0..)) => value as $T * <$T>::powi(10.0, exponent),
                        Some((value, exponent)) => value as $T / <$T>::powi(10.0, -exponent),
                        None => <$T>::from_bits(decimal.to_bits(Format::$format) as _),
                    },
                    None if rest.eq_ignore_ascii_case(b"inf") => <$T>::INFINITY,
                    None if rest.eq_ignore_ascii_case(b"infinity") => <$T>::INFINITY,
                    None if rest.eq_ignore_ascii_case(b"nan") => <$T>::NAN,
                    None if text.is_empty() => return Err(ParseFloatError { kind: FloatErrorKind::Empty }),
                    None => return Err(ParseFloatError { kind: FloatErrorKind::Invalid }),
                };
                Ok(if is_negative { -magnitude } else { magnitude })
            }
        }
    )*};
}

parsing! {
    f32 SINGLE, exact up to 7 digits and 10;
    f64 DOUBLE, exact up to 15 digits and 22;
}
