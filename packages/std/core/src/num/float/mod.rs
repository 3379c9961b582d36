//! The methods of `f32` and `f64`.
//!
//! The elementary functions work with pairs of `f64`s, at about 65 bits, so their results are almost always the
//! correctly rounded ones. Those of `f32` go through `f64`.

mod constants;
mod exponential;
mod fused;
mod pair;
mod trigonometric;

use crate::cmp::Ordering;
use crate::intrinsics;

/// The kinds of floating-point value.
#[derive(Copy, Clone, PartialEq, Eq, Debug)]
pub enum FpCategory {
    Nan,
    Infinite,
    Zero,
    Subnormal,
    Normal,
}

impl f32 {
    pub const MANTISSA_DIGITS: u32 = 24;
    pub const DIGITS: u32 = 6;
    pub const EPSILON: f32 = 1.1920929e-7;
    pub const MIN_POSITIVE: f32 = 1.1754944e-38;
    pub const MAX: f32 = 3.4028235e38;
    pub const MIN_EXP: i32 = -125;
    pub const MAX_EXP: i32 = 128;
    pub const MIN_10_EXP: i32 = -37;
    pub const MAX_10_EXP: i32 = 38;
    pub const NAN: f32 = f32::from_bits(0x7FC0_0000);
}

impl f64 {
    pub const MANTISSA_DIGITS: u32 = 53;
    pub const DIGITS: u32 = 15;
    pub const EPSILON: f64 = 2.220446049250313e-16;
    pub const MIN_POSITIVE: f64 = 2.2250738585072014e-308;
    pub const MAX: f64 = 1.7976931348623157e308;
    pub const MIN_EXP: i32 = -1021;
    pub const MAX_EXP: i32 = 1024;
    pub const MIN_10_EXP: i32 = -307;
    pub const MAX_10_EXP: i32 = 308;
    pub const NAN: f64 = f64::from_bits(0x7FF8_0000_0000_0000);
}

/// Defines methods by the `f64` functions of the same names.
macro_rules! elementary {
    ($($(#[$doc:meta])* $module:ident::$name:ident($($other:ident)?);)*) => {$(
        $(#[$doc])*
        #[inline]
        #[must_use]
        pub fn $name(self, $($other: Self)?) -> Self {
            $module::$name(self as f64, $($other as f64)?) as Self
        }
    )*};
}

macro_rules! float_methods {
    ($($T:ident $Bits:ident $SignedBits:ident $bytes:literal $fused:ident;)*) => {$(
        impl $T {
            pub const RADIX: u32 = 2;
            pub const MIN: $T = -Self::MAX;
            pub const INFINITY: $T = 1.0 / 0.0;
            pub const NEG_INFINITY: $T = -1.0 / 0.0;

            methods! {
                fn to_bits(self) -> $Bits = unsafe { intrinsics::transmute(self) };
                fn from_bits(bits: $Bits) -> $T = unsafe { intrinsics::transmute(bits) };
                fn to_le_bytes(self) -> [u8; $bytes] = self.to_bits().to_le_bytes();
                fn to_ne_bytes(self) -> [u8; $bytes] = self.to_bits().to_ne_bytes();
                fn to_be_bytes(self) -> [u8; $bytes] = self.to_bits().to_be_bytes();
                fn from_le_bytes(bytes: [u8; $bytes]) -> $T = Self::from_bits(<$Bits>::from_le_bytes(bytes));
                fn from_ne_bytes(bytes: [u8; $bytes]) -> $T = Self::from_bits(<$Bits>::from_ne_bytes(bytes));
                fn from_be_bytes(bytes: [u8; $bytes]) -> $T = Self::from_bits(<$Bits>::from_be_bytes(bytes));

                fn is_nan(self) -> bool = self != self;
                fn is_infinite(self) -> bool = self.abs() == Self::INFINITY;
                fn is_finite(self) -> bool = self.abs() < Self::INFINITY;
                fn is_normal(self) -> bool = self.is_finite() && self.abs() >= Self::MIN_POSITIVE;
                fn is_subnormal(self) -> bool = self != 0.0 && self.abs() < Self::MIN_POSITIVE;
                fn is_sign_positive(self) -> bool = !self.is_sign_negative();
                fn is_sign_negative(self) -> bool = (self.to_bits() as $SignedBits) < 0;
                fn classify(self) -> FpCategory = match self {
                    0.0 => FpCategory::Zero,
                    _ if self.is_nan() => FpCategory::Nan,
                    _ if self.is_infinite() => FpCategory::Infinite,
                    _ if self.is_normal() => FpCategory::Normal,
                    _ => FpCategory::Subnormal,
                };

                fn abs(self) -> $T = intrinsics::float_abs(self);
                fn copysign(self, sign: $T) -> $T = intrinsics::float_copysign(self, sign);
                fn signum(self) -> $T = if self.is_nan() { Self::NAN } else { Self::copysign(1.0, self) };
                fn floor(self) -> $T = intrinsics::float_floor(self);
                fn ceil(self) -> $T = intrinsics::float_ceil(self);
                fn trunc(self) -> $T = intrinsics::float_trunc(self);
                fn fract(self) -> $T = self - self.trunc();
                fn round_ties_even(self) -> $T = intrinsics::float_round_ties_even(self);
                /// The nearest integer, with ties away from zero.
                fn round(self) -> $T = (self + Self::copysign(0.5 - 0.25 * Self::EPSILON, self)).trunc();

                fn recip(self) -> $T = 1.0 / self;
                fn to_degrees(self) -> $T = self * 57.29577951308232087679815481410517033240547;
                fn to_radians(self) -> $T = self * (crate::$T::consts::PI / 180.0);
                /// `self * factor + addend`, rounded once.
                fn mul_add(self, factor: $T, addend: $T) -> $T = fused::$fused(self, factor, addend);

                /// The greater value. A NaN loses to any number.
                fn max(self, other: $T) -> $T = if self < other || self != self { other } else { self };
                /// The lesser value. A NaN loses to any number.
                fn min(self, other: $T) -> $T = if other < self || self != self { other } else { self };
                /// The mean, without overflow.
                fn midpoint(self, other: $T) -> $T
                    = if (self + other).is_infinite() { self / 2.0 + other / 2.0 } else { (self + other) / 2.0 };

                /// The least value that is greater.
                fn next_up(self) -> $T = match self {
                    0.0 => Self::from_bits(1),
                    _ if !(self < Self::INFINITY) => self,
                    _ => Self::from_bits(if self > 0.0 { self.to_bits() + 1 } else { self.to_bits() - 1 }),
                };
                /// The greatest value that is less.
                fn next_down(self) -> $T = -(-self).next_up();
            }

            /// The nearest value in `min..=max`. Panics if that is empty.
            #[inline]
            #[must_use]
            #[rustc_do_not_const_check]
            pub const fn clamp(self, min: $T, max: $T) -> $T {
                if !(min <= max) {
                    assert!(!intrinsics::is_const_eval(), "min > max, or either was NaN");
                    panic!("min > max, or either was NaN. min = {:?}, max = {:?}", min, max);
                }
                if self < min { min } else if self > max { max } else { self }
            }

            /// An order on all values, in which -0 is below 0 and NaNs are outermost.
            #[inline]
            #[must_use]
            pub fn total_cmp(&self, other: &$T) -> Ordering {
                let rank = |bits: $SignedBits| if bits < 0 { bits ^ <$SignedBits>::MAX } else { bits };
                <$SignedBits>::cmp(&rank(self.to_bits() as $SignedBits), &rank(other.to_bits() as $SignedBits))
            }

            /// Truncates to an integer type, which the value must fit.
            #[must_use]
            pub unsafe fn to_int_unchecked<Int>(self) -> Int
            where
                Self: FloatToInt<Int>,
            {
                self.truncate()
            }

            #[inline]
            #[must_use]
            pub fn sqrt(self) -> $T {
                intrinsics::float_sqrt(self)
            }

            /// An integer power, by repeated squaring.
            #[inline]
            #[must_use]
            pub fn powi(self, exponent: i32) -> $T {
                // The usual exponents are constants, for which this folds to the multiplications.
                match exponent {
                    2 => self * self,
                    3 => self * self * self,
                    _ => self.power_by_squaring(exponent),
                }
            }

            fn power_by_squaring(self, exponent: i32) -> $T {
                let (mut square, mut result, mut bits): ($T, $T, u32) = (self, 1.0, exponent.unsigned_abs());
                while bits != 0 {
                    if bits & 1 == 1 {
                        result *= square;
                    }
                    square *= square;
                    bits >>= 1;
                }
                if exponent < 0 { 1.0 / result } else { result }
            }

            /// The quotient that leaves a remainder which is not negative.
            #[must_use]
            pub fn div_euclid(self, divisor: $T) -> $T {
                let quotient = (self / divisor).trunc();
                if self % divisor < 0.0 { quotient - divisor.signum() } else { quotient }
            }

            /// The remainder that is not negative.
            #[must_use]
            pub fn rem_euclid(self, divisor: $T) -> $T {
                let remainder = self % divisor;
                if remainder < 0.0 { remainder + divisor.abs() } else { remainder }
            }

            #[deprecated(note = "you probably meant `(self - other).abs()`")]
            pub fn abs_sub(self, other: $T) -> $T {
                if self <= other { 0.0 } else { self - other }
            }

            /// The logarithm in any base.
            #[must_use]
            pub fn log(self, base: $T) -> $T {
                self.ln() / base.ln()
            }

            #[must_use]
            pub fn sin_cos(self) -> ($T, $T) {
                (self.sin(), self.cos())
            }

            elementary! {
                exponential::exp();
                exponential::exp2();
                /// `exp(self) - 1`, accurate near zero.
                exponential::exp_m1();
                exponential::ln();
                /// `ln(1 + self)`, accurate near zero.
                exponential::ln_1p();
                exponential::log2();
                exponential::log10();
                exponential::powf(exponent);
                exponential::cbrt();
                exponential::sinh();
                exponential::cosh();
                exponential::tanh();
                exponential::asinh();
                exponential::acosh();
                exponential::atanh();
                trigonometric::sin();
                trigonometric::cos();
                trigonometric::tan();
                trigonometric::asin();
                trigonometric::acos();
                trigonometric::atan();
                /// The angle of the point `(x, self)`.
                trigonometric::atan2(x);
                /// The distance of the point `(self, other)` from the origin.
                trigonometric::hypot(other);
            }
        }

        with_integers!(truncations $T:);
    )*};
}

/// The conversions of `to_int_unchecked`.
pub trait FloatToInt<Int> {
    fn truncate(self) -> Int;
}

macro_rules! truncations {
    ($Float:ident: $($Int:ident)*) => {$(
        impl FloatToInt<$Int> for $Float {
            fn truncate(self) -> $Int {
                self as $Int
            }
        }
    )*};
}

float_methods! {
    f32 u32 i32 4 multiply_add_single;
    f64 u64 i64 8 multiply_add_double;
}
