//! `From` and `TryFrom` between the primitive number types.

use crate::num::TryFromIntError;

macro_rules! lossless {
    ($($Source:ty => $($Target:ty)*;)*) => {$($(
        impl From<$Source> for $Target {
            #[inline]
            fn from(value: $Source) -> $Target {
                value as $Target
            }
        }
    )*)*};
}

macro_rules! checked {
    ($($Source:ty => $($Target:ty)*;)*) => {$($(
        impl TryFrom<$Source> for $Target {
            type Error = TryFromIntError;

            #[inline]
            #[allow(unused_comparisons)]
            fn try_from(value: $Source) -> Result<$Target, TryFromIntError> {
                let converted = value as $Target;
                if converted as $Source == value && (converted < 0) == (value < 0) {
                    Ok(converted)
                } else {
                    Err(TryFromIntError(()))
                }
            }
        }
    )*)*};
}

macro_rules! booleans {
    ($($Integer:ty)*) => {$(
        impl TryFrom<$Integer> for bool {
            type Error = TryFromIntError;

            fn try_from(value: $Integer) -> Result<bool, TryFromIntError> {
                match value {
                    0 => Ok(false),
                    1 => Ok(true),
                    _ => Err(TryFromIntError(())),
                }
            }
        }
    )*};
}

lossless! {
    bool => u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize;
    u8 => u16 u32 u64 u128 usize i16 i32 i64 i128 isize f32 f64;
    u16 => u32 u64 u128 usize i32 i64 i128 f32 f64;
    u32 => u64 u128 i64 i128 f64;
    u64 => u128 i128;
    i8 => i16 i32 i64 i128 isize f32 f64;
    i16 => i32 i64 i128 isize f32 f64;
    i32 => i64 i128 f64;
    i64 => i128;
    f32 => f64;
}

checked! {
    u8 => i8;
    u16 => u8 i8 i16 isize;
    u32 => u8 u16 usize i8 i16 i32 isize;
    u64 => u8 u16 u32 usize i8 i16 i32 i64 isize;
    u128 => u8 u16 u32 u64 usize i8 i16 i32 i64 i128 isize;
    usize => u8 u16 u32 u64 u128 i8 i16 i32 i64 i128 isize;
    i8 => u8 u16 u32 u64 u128 usize;
    i16 => u8 u16 u32 u64 u128 usize i8;
    i32 => u8 u16 u32 u64 u128 usize i8 i16 isize;
    i64 => u8 u16 u32 u64 u128 usize i8 i16 i32 isize;
    i128 => u8 u16 u32 u64 u128 usize i8 i16 i32 i64 isize;
    isize => u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128;
}

booleans!(u8 u16 u32 u64 u128 i8 i16 i32 i64 i128);

impl From<bool> for f32 {
    fn from(value: bool) -> f32 {
        value as u8 as f32
    }
}

impl From<bool> for f64 {
    fn from(value: bool) -> f64 {
        value as u8 as f64
    }
}
