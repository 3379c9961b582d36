//! Formatting of integers. Those of up to 64 bits share one set of routines, and the 128-bit ones another.

use super::float::write_scientific;
use super::{rt, Binary, Debug, Display, Formatter, LowerExp, LowerHex, Octal, Result, UpperExp, UpperHex};
use crate::intrinsics::{aggregate_raw_ptr, offset, unchecked_div};

/// The digits in `buffer` from `start` up to `end`.
#[inline]
unsafe fn digits_between<'a>(buffer: *const u8, start: usize, end: usize) -> &'a str {
    &*aggregate_raw_ptr::<*const str, _, _>(offset(buffer, start), end - start)
}

macro_rules! routines {
    ($module:ident $Unsigned:ty, $bits:literal) => {
        mod $module {
            use super::*;

            /// Fills `buffer` from its end with decimal digits, and returns where they start.
            #[inline]
            fn decimal_digits(mut value: $Unsigned, buffer: &mut [u8; 40]) -> usize {
                let mut start = 40usize;
                loop {
                    // SAFETY: the divisor is not zero.
                    let rest = unsafe { unchecked_div(value, 10) };
                    start -= 1;
                    buffer[start] = b'0' + (value - rest * 10) as u8;
                    value = rest;
                    if value == 0 {
                        return start;
                    }
                }
            }

            pub fn decimal(magnitude: $Unsigned, is_nonnegative: bool, f: &mut Formatter<'_>) -> Result {
                let mut buffer = [0u8; 40];
                let start = decimal_digits(magnitude, &mut buffer);
                // SAFETY: the digits are ASCII.
                f.pad_integral(is_nonnegative, "", unsafe { digits_between(&raw const buffer as *const u8, start, 40) })
            }

            /// Writes in the radix `1 << shift`, with digits above nine counted from the letter `ten`.
            pub fn radix(mut value: $Unsigned, shift: u32, prefix: &str, ten: u8, f: &mut Formatter<'_>) -> Result {
                let mut buffer = [0u8; $bits];
                let mut start: usize = $bits;
                while start == $bits || value != 0 {
                    let digit = value as u8 & ((1u8 << shift) - 1);
                    start -= 1;
                    buffer[start] = if digit < 10 { b'0' + digit } else { ten + (digit - 10) };
                    value >>= shift;
                }
                // SAFETY: the digits are ASCII.
                f.pad_integral(true, prefix, unsafe { digits_between(&raw const buffer as *const u8, start, $bits) })
            }

            pub fn scientific(magnitude: $Unsigned, is_negative: bool, letter: &str, f: &mut Formatter<'_>) -> Result {
                let mut buffer = [0u8; 40];
                let start = decimal_digits(magnitude, &mut buffer);
                round_and_write(&mut buffer[start..], is_negative, letter, f)
            }
        }
    };
}

routines!(narrow u64, 64);
routines!(wide u128, 128);

/// Writes all the digits of an integer in scientific notation, rounded to the precision with ties to even.
fn round_and_write(digits: &mut [u8], is_negative: bool, letter: &str, f: &mut Formatter<'_>) -> Result {
    let mut exponent = digits.len() as i32 - 1;
    let mut len = digits.len();
    while len > 1 && digits[len - 1] == b'0' {
        len -= 1;
    }
    if let Some(precision) = f.precision().filter(|precision| precision + 1 < len) {
        let kept = precision + 1;
        let is_tie = digits[kept] == b'5' && len == kept + 1;
        let rounds_up = if is_tie { digits[kept - 1] & 1 == 1 } else { digits[kept] >= b'5' };
        if rounds_up && crate::num::decimal::increment(&mut digits[..kept]) {
            exponent += 1;
        }
        len = kept;
    }
    write_scientific(f, f.sign(is_negative), &digits[..len], exponent, letter)
}

macro_rules! formatting {
    (@radix $module:ident $T:ty, $Unsigned:ty: $($Trait:ident $shift:literal $prefix:literal $ten:literal)*) => {$(
        impl $Trait for $T {
            fn fmt(&self, f: &mut Formatter<'_>) -> Result {
                $module::radix(*self as $Unsigned as _, $shift, $prefix, $ten, f)
            }
        }
    )*};
    (@scientific $module:ident $T:ty: $($Trait:ident $letter:literal)*) => {$(
        impl $Trait for $T {
            #[allow(unused_comparisons)]
            fn fmt(&self, f: &mut Formatter<'_>) -> Result {
                $module::scientific(self.abs_diff(0) as _, *self < 0, $letter, f)
            }
        }
    )*};
    ($module:ident: $($T:ty, $Unsigned:ty;)*) => {$(
        impl Display for $T {
            #[allow(unused_comparisons)]
            fn fmt(&self, f: &mut Formatter<'_>) -> Result {
                let magnitude = if *self < 0 { !(*self as $Unsigned) + 1 } else { *self as $Unsigned };
                $module::decimal(magnitude as _, *self >= 0, f)
            }
        }

        impl Debug for $T {
            fn fmt(&self, f: &mut Formatter<'_>) -> Result {
                if !f.has(rt::DEBUG_LOWER_HEX | rt::DEBUG_UPPER_HEX) {
                    return Display::fmt(self, f);
                }
                let ten = if f.has(rt::DEBUG_LOWER_HEX) { b'a' } else { b'A' };
                $module::radix(*self as $Unsigned as _, 4, "0x", ten, f)
            }
        }

        formatting! {
            @radix $module $T, $Unsigned: Binary 1 "0b" b'a' Octal 3 "0o" b'a' LowerHex 4 "0x" b'a' UpperHex 4 "0x" b'A'
        }
        formatting!(@scientific $module $T: LowerExp "e" UpperExp "E");
    )*};
}

formatting!(narrow: u8, u8; u16, u16; u32, u32; u64, u64; usize, usize;);
formatting!(narrow: i8, u8; i16, u16; i32, u32; i64, u64; isize, usize;);
formatting!(wide: u128, u128; i128, u128;);
