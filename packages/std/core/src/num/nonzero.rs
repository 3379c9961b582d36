//! Integers that are never zero, which leaves that value for `Option` to use.

use super::{IntErrorKind, ParseIntError, TryFromIntError};
use crate::ops::{BitOr, BitOrAssign, Div, DivAssign, Neg, Rem, RemAssign};
use crate::str::FromStr;
use crate::{fmt, intrinsics};

/// The primitive integers.
#[doc(hidden)]
pub unsafe trait ZeroablePrimitive: Copy {}

/// An integer that is not zero.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(transparent)]
#[rustc_layout_scalar_valid_range_start(1)]
#[rustc_diagnostic_item = "NonZero"]
pub struct NonZero<T: ZeroablePrimitive>(T);

impl<T: ZeroablePrimitive> NonZero<T> {
    #[inline]
    #[must_use]
    pub const fn new(value: T) -> Option<Self> {
        if intrinsics::ctpop(value) == 0 {
            None
        } else {
            Some(Self::known(value))
        }
    }

    /// Wraps a value that must not be zero.
    #[inline]
    #[must_use]
    pub const unsafe fn new_unchecked(value: T) -> Self {
        Self::known(value)
    }

    #[inline]
    pub const fn get(self) -> T {
        self.0
    }

    /// Wraps a value that this module knows not to be zero.
    #[inline]
    const fn known(value: T) -> Self {
        // SAFETY: the layouts are the same.
        unsafe { intrinsics::transmute_unchecked(value) }
    }

    #[inline]
    const fn known_if(value: Option<T>) -> Option<Self> {
        Some(Self::known(some!(value)))
    }
}

macro_rules! formatting {
    ($($Trait:ident)*) => {$(
        impl<T: ZeroablePrimitive + fmt::$Trait> fmt::$Trait for NonZero<T> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                T::fmt(&self.get(), f)
            }
        }
    )*};
}

formatting!(Debug Display Binary Octal LowerHex UpperHex LowerExp UpperExp);

macro_rules! bit_or {
    ($($Right:ty, |$other:ident| $value:expr;)*) => {$(
        impl<T: ZeroablePrimitive + BitOr<Output = T>> BitOr<$Right> for NonZero<T> {
            type Output = Self;

            fn bitor(self, $other: $Right) -> Self {
                Self::known(self.0 | $value)
            }
        }

        impl<T: ZeroablePrimitive + BitOr<Output = T>> BitOrAssign<$Right> for NonZero<T> {
            fn bitor_assign(&mut self, other: $Right) {
                *self = *self | other;
            }
        }
    )*};
}

bit_or!(T, |other| other; NonZero<T>, |other| other.0;);

macro_rules! shared_impls {
    ($($Alias:ident $T:ident)*) => {$(
        pub type $Alias = NonZero<$T>;

        unsafe impl ZeroablePrimitive for $T {}

        impl NonZero<$T> {
            pub const BITS: u32 = <$T>::BITS;
            pub const MIN: Self = Self::known(if <$T>::MIN == 0 { 1 } else { <$T>::MIN });
            pub const MAX: Self = Self::known(<$T>::MAX);

            methods! {
                fn leading_zeros(self) -> u32 = self.0.leading_zeros();
                fn trailing_zeros(self) -> u32 = self.0.trailing_zeros();
                fn count_ones(self) -> NonZero<u32> = NonZero::known(self.0.count_ones());
                fn checked_mul(self, other: Self) -> Option<Self> = Self::known_if(self.0.checked_mul(other.0));
                fn saturating_mul(self, other: Self) -> Self = Self::known(self.0.saturating_mul(other.0));
                fn checked_pow(self, exponent: u32) -> Option<Self> = Self::known_if(self.0.checked_pow(exponent));
                fn saturating_pow(self, exponent: u32) -> Self = Self::known(self.0.saturating_pow(exponent));
            }
        }

        impl From<NonZero<$T>> for $T {
            #[inline]
            fn from(value: NonZero<$T>) -> $T {
                value.0
            }
        }

        impl BitOr<NonZero<$T>> for $T {
            type Output = NonZero<$T>;

            fn bitor(self, other: NonZero<$T>) -> NonZero<$T> {
                other | self
            }
        }

        impl TryFrom<$T> for NonZero<$T> {
            type Error = TryFromIntError;

            fn try_from(value: $T) -> Result<Self, TryFromIntError> {
                Self::new(value).ok_or(TryFromIntError(()))
            }
        }

        impl FromStr for NonZero<$T> {
            type Err = ParseIntError;

            fn from_str(text: &str) -> Result<Self, ParseIntError> {
                Self::new(<$T>::from_str(text)?).ok_or(ParseIntError { kind: IntErrorKind::Zero })
            }
        }
    )*};
}

shared_impls! {
    NonZeroU8 u8 NonZeroU16 u16 NonZeroU32 u32 NonZeroU64 u64 NonZeroU128 u128 NonZeroUsize usize
    NonZeroI8 i8 NonZeroI16 i16 NonZeroI32 i32 NonZeroI64 i64 NonZeroI128 i128 NonZeroIsize isize
}

macro_rules! division {
    ($T:ident $Trait:ident $method:ident $Assign:ident $assign:ident $op:tt) => {
        impl $Trait<NonZero<$T>> for $T {
            type Output = $T;

            #[inline]
            fn $method(self, divisor: NonZero<$T>) -> $T {
                self $op divisor.0
            }
        }

        impl $Assign<NonZero<$T>> for $T {
            #[inline]
            fn $assign(&mut self, divisor: NonZero<$T>) {
                *self = *self $op divisor.0;
            }
        }
    };
}

macro_rules! pairs {
    ($($Unsigned:ident $Signed:ident)*) => {$(
        impl NonZero<$Unsigned> {
            methods! {
                fn checked_add(self, other: $Unsigned) -> Option<Self> = Self::known_if(self.0.checked_add(other));
                fn saturating_add(self, other: $Unsigned) -> Self = Self::known(self.0.saturating_add(other));
                fn checked_next_power_of_two(self) -> Option<Self> = Self::known_if(self.0.checked_next_power_of_two());
                fn is_power_of_two(self) -> bool = self.0.is_power_of_two();
                fn ilog2(self) -> u32 = self.0.ilog2();
                fn ilog10(self) -> u32 = self.0.ilog10();
                fn isqrt(self) -> Self = Self::known(self.0.isqrt());
                fn midpoint(self, other: Self) -> Self = Self::known(self.0.midpoint(other.0));
                fn div_ceil(self, other: Self) -> Self = Self::known(self.0.div_ceil(other.0));
                fn cast_signed(self) -> NonZero<$Signed> = NonZero::known(self.0 as $Signed);
            }
        }

        impl NonZero<$Signed> {
            methods! {
                fn is_positive(self) -> bool = self.0 > 0;
                fn is_negative(self) -> bool = self.0 < 0;
                fn abs(self) -> Self = Self::known(self.0.abs());
                fn checked_abs(self) -> Option<Self> = Self::known_if(self.0.checked_abs());
                fn overflowing_abs(self) -> (Self, bool) = (self.wrapping_abs(), self.0 == <$Signed>::MIN);
                fn saturating_abs(self) -> Self = Self::known(self.0.saturating_abs());
                fn wrapping_abs(self) -> Self = Self::known(self.0.wrapping_abs());
                fn unsigned_abs(self) -> NonZero<$Unsigned> = NonZero::known(self.0.unsigned_abs());
                fn checked_neg(self) -> Option<Self> = Self::known_if(self.0.checked_neg());
                fn overflowing_neg(self) -> (Self, bool) = (self.wrapping_neg(), self.0 == <$Signed>::MIN);
                fn saturating_neg(self) -> Self = Self::known(self.0.saturating_neg());
                fn wrapping_neg(self) -> Self = Self::known(self.0.wrapping_neg());
                fn cast_unsigned(self) -> NonZero<$Unsigned> = NonZero::known(self.0 as $Unsigned);
            }
        }

        impl Neg for NonZero<$Signed> {
            type Output = Self;

            fn neg(self) -> Self {
                Self::known(self.0.neg())
            }
        }

        division!($Unsigned Div div DivAssign div_assign /);
        division!($Unsigned Rem rem RemAssign rem_assign %);
    )*};
}

pairs!(u8 i8 u16 i16 u32 i32 u64 i64 u128 i128 usize isize);

macro_rules! conversions {
    ($($Source:ident => $($Wider:ident)* | $($Other:ident)*;)*) => {$(
        $(impl From<NonZero<$Source>> for NonZero<$Wider> {
            fn from(value: NonZero<$Source>) -> Self {
                Self::known(value.0 as $Wider)
            }
        })*

        $(impl TryFrom<NonZero<$Source>> for NonZero<$Other> {
            type Error = TryFromIntError;

            fn try_from(value: NonZero<$Source>) -> Result<Self, TryFromIntError> {
                <$Other>::try_from(value.0).map(Self::known)
            }
        })*
    )*};
}

conversions! {
    u8 => u16 u32 u64 u128 usize i16 i32 i64 i128 isize | i8;
    u16 => u32 u64 u128 usize i32 i64 i128 | u8 i8 i16 isize;
    u32 => u64 u128 i64 i128 | u8 u16 usize i8 i16 i32 isize;
    u64 => u128 i128 | u8 u16 u32 usize i8 i16 i32 i64 isize;
    u128 => | u8 u16 u32 u64 usize i8 i16 i32 i64 i128 isize;
    usize => | u8 u16 u32 u64 u128 i8 i16 i32 i64 i128 isize;
    i8 => i16 i32 i64 i128 isize | u8 u16 u32 u64 u128 usize;
    i16 => i32 i64 i128 isize | u8 u16 u32 u64 u128 usize i8;
    i32 => i64 i128 | u8 u16 u32 u64 u128 usize i8 i16 isize;
    i64 => i128 | u8 u16 u32 u64 u128 usize i8 i16 i32 isize;
    i128 => | u8 u16 u32 u64 u128 usize i8 i16 i32 i64 isize;
    isize => | u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128;
}
