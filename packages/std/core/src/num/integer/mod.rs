//! The methods of the integer types. Macros write them once for all twelve.

/// Defines the forms of an operation that follow from its `overflowing_` form.
macro_rules! from_overflowing {
    ($(
        $overflowing:ident($($argument:ident: $Type:ty)?) $failure:literal => $checked:ident $strict:ident
            $($wrapping:ident)?;
    )*) => {$(
        /// The result, unless it overflows.
        #[inline]
        #[must_use]
        pub const fn $checked(self, $($argument: $Type)?) -> Option<Self> {
            match self.$overflowing($($argument)?) {
                (value, false) => Some(value),
                _ => None,
            }
        }

        /// The result. Panics on overflow, whatever the build's settings.
        #[inline]
        #[must_use]
        #[track_caller]
        pub const fn $strict(self, $($argument: $Type)?) -> Self {
            match self.$overflowing($($argument)?) {
                (value, false) => value,
                _ => crate::panicking::panic($failure),
            }
        }

        from_overflowing!(@wrapping $overflowing [$($wrapping)?] $($argument: $Type)?);
    )*};
    (@wrapping $overflowing:ident [] $($ignored:tt)*) => {};
    (@wrapping $overflowing:ident [$wrapping:ident] $($argument:ident: $Type:ty)?) => {
        /// The result, wrapped around.
        #[inline]
        #[must_use]
        pub const fn $wrapping(self, $($argument: $Type)?) -> Self {
            self.$overflowing($($argument)?).0
        }
    };
}

#[macro_use]
mod arithmetic;
#[macro_use]
mod bits;
#[macro_use]
mod signed;
#[macro_use]
mod unsigned;
#[macro_use]
mod parse;

use self::parse::split_sign;
use super::{IntErrorKind, ParseIntError};
use crate::intrinsics;
use crate::str::FromStr;

macro_rules! integer_pairs {
    ($($Unsigned:ident $Signed:ident $bytes:literal;)*) => {$(
        #[allow(unused_comparisons)]
        impl $Unsigned {
            pub const MIN: Self = 0;
            pub const MAX: Self = !0;

            bit_methods!($bytes);
            arithmetic_methods!($Unsigned);
            unsigned_methods!($Signed);
        }

        impl $Signed {
            pub const MIN: Self = !Self::MAX;
            pub const MAX: Self = (<$Unsigned>::MAX >> 1) as Self;

            bit_methods!($bytes);
            arithmetic_methods!($Unsigned);
            signed_methods!($Unsigned);
        }

        parsing!($Unsigned $Signed);
    )*};
}

integer_pairs! {
    u8 i8 1;
    u16 i16 2;
    u32 i32 4;
    u64 i64 8;
    u128 i128 16;
    usize isize 4;
}
