//! Reading integers from text.

use crate::num::IntErrorKind;

/// Whether the text is negative, and its digits, of which there is at least one.
#[track_caller]
#[rustc_do_not_const_check]
pub(super) const fn split_sign(text: &str, radix: u32, is_signed: bool) -> Result<(bool, &[u8]), IntErrorKind> {
    if radix < 2 || radix > 36 {
        assert!(!crate::intrinsics::is_const_eval(), "from_ascii_radix: radix must lie in the range `[2, 36]`");
        panic!("from_ascii_radix: radix must lie in the range `[2, 36]` - found {radix}");
    }
    match text.as_bytes() {
        [] => Err(IntErrorKind::Empty),
        [b'+' | b'-'] => Err(IntErrorKind::InvalidDigit),
        [b'-', digits @ ..] if is_signed => Ok((true, digits)),
        [b'+', digits @ ..] | digits => Ok((false, digits)),
    }
}

macro_rules! parsing {
    ($($T:ident)*) => {$(
        impl $T {
            /// Reads an optional sign and digits in a radix from 2 to 36.
            pub const fn from_str_radix(text: &str, radix: u32) -> Result<$T, ParseIntError> {
                let (is_negative, mut digits) = match split_sign(text, radix, <$T>::MIN != 0) {
                    Ok(parts) => parts,
                    Err(kind) => return Err(ParseIntError { kind }),
                };
                let mut value: $T = 0;
                while let [byte, rest @ ..] = digits {
                    let Some(digit) = (*byte as char).to_digit(radix) else {
                        return Err(ParseIntError { kind: IntErrorKind::InvalidDigit });
                    };
                    let (shifted, first) = intrinsics::mul_with_overflow(value, radix as $T);
                    let digit = if is_negative { intrinsics::wrapping_sub(0, digit as $T) } else { digit as $T };
                    let (sum, second) = intrinsics::add_with_overflow(shifted, digit);
                    if first | second {
                        let kind = if is_negative { IntErrorKind::NegOverflow } else { IntErrorKind::PosOverflow };
                        return Err(ParseIntError { kind });
                    }
                    (value, digits) = (sum, rest);
                }
                Ok(value)
            }
        }

        impl FromStr for $T {
            type Err = ParseIntError;

            #[inline]
            fn from_str(text: &str) -> Result<$T, ParseIntError> {
                <$T>::from_str_radix(text, 10)
            }
        }
    )*};
}
