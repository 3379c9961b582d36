//! Integers whose operators wrap around or saturate.

use crate::fmt;
use crate::iter::{Product, Sum};
use crate::ops::*;

/// An integer whose arithmetic wraps around.
#[derive(PartialEq, Eq, PartialOrd, Ord, Clone, Copy, Default, Hash)]
#[repr(transparent)]
pub struct Wrapping<T>(pub T);

/// An integer whose arithmetic stops at the type's limits.
#[derive(PartialEq, Eq, PartialOrd, Ord, Clone, Copy, Default, Hash)]
#[repr(transparent)]
pub struct Saturating<T>(pub T);

/// The primitive integers. One generic impl of each operator over this trait stands for twelve.
pub trait Integer:
    Copy + Not<Output = Self> + BitAnd<Output = Self> + BitOr<Output = Self> + BitXor<Output = Self>
{
    const ZERO: Self;
    const ONE: Self;

    fn wrapped_add(self, other: Self) -> Self;
    fn wrapped_sub(self, other: Self) -> Self;
    fn wrapped_mul(self, other: Self) -> Self;
    fn wrapped_div(self, other: Self) -> Self;
    fn wrapped_rem(self, other: Self) -> Self;
    fn saturated_add(self, other: Self) -> Self;
    fn saturated_sub(self, other: Self) -> Self;
    fn saturated_mul(self, other: Self) -> Self;
    fn saturated_div(self, other: Self) -> Self;
    fn saturated_rem(self, other: Self) -> Self;
}

macro_rules! integers {
    (@forward $($name:ident $method:ident)*) => {$(
        #[inline]
        fn $name(self, other: Self) -> Self {
            self.$method(other)
        }
    )*};
    ($($T:ident)*) => {$(
        impl Integer for $T {
            const ZERO: $T = 0;
            const ONE: $T = 1;

            integers! {
                @forward wrapped_add wrapping_add wrapped_sub wrapping_sub wrapped_mul wrapping_mul
                wrapped_div wrapping_div wrapped_rem wrapping_rem saturated_add saturating_add
                saturated_sub saturating_sub saturated_mul saturating_mul saturated_div saturating_div
                saturated_rem strict_rem
            }
        }

        impl Wrapping<$T> {
            #[must_use]
            pub const fn reverse_bits(self) -> Self {
                Wrapping(self.0.reverse_bits())
            }
        }

        impl Saturating<$T> {
            pub const MIN: Self = Saturating(<$T>::MIN);
            pub const MAX: Self = Saturating(<$T>::MAX);
            pub const BITS: u32 = <$T>::BITS;

            #[must_use]
            pub const fn pow(self, exponent: u32) -> Self {
                Saturating(self.0.saturating_pow(exponent))
            }
        }
    )*};
}

with_integers!(integers);

#[inline]
fn shift_left<T: Integer>(value: T, bits: usize) -> T {
    crate::intrinsics::wrapping_shl(value, bits as u32)
}

#[inline]
fn shift_right<T: Integer>(value: T, bits: usize) -> T {
    crate::intrinsics::wrapping_shr(value, bits as u32)
}

/// Implements operators by value and by reference. The bracketed tokens lead from the right operand to its integer.
macro_rules! operators {
    (@binary $Wrapper:ident $Trait:ident $method:ident $function:expr, $Left:ty, $Right:ty, [$($right:tt)*]) => {
        impl<T: Integer> $Trait<$Right> for $Left {
            type Output = $Wrapper<T>;

            #[inline]
            fn $method(self, other: $Right) -> $Wrapper<T> {
                $Wrapper($function(self.0, other $($right)*))
            }
        }
    };
    (@assign $Wrapper:ident $Assign:ident $assign:ident $function:expr, $Right:ty, [$($right:tt)*]) => {
        impl<T: Integer> $Assign<$Right> for $Wrapper<T> {
            #[inline]
            fn $assign(&mut self, other: $Right) {
                self.0 = $function(self.0, other $($right)*);
            }
        }
    };
    (
        @all $Wrapper:ident $Trait:ident $method:ident $Assign:ident $assign:ident $function:expr,
        $Right:ty, $owned:tt $borrowed:tt
    ) => {
        operators!(@binary $Wrapper $Trait $method $function, $Wrapper<T>, $Right, $owned);
        operators!(@binary $Wrapper $Trait $method $function, &$Wrapper<T>, $Right, $owned);
        operators!(@binary $Wrapper $Trait $method $function, $Wrapper<T>, &$Right, $borrowed);
        operators!(@binary $Wrapper $Trait $method $function, &$Wrapper<T>, &$Right, $borrowed);
        operators!(@assign $Wrapper $Assign $assign $function, $Right, $owned);
        operators!(@assign $Wrapper $Assign $assign $function, &$Right, $borrowed);
    };
    ($Wrapper:ident: $($Trait:ident $method:ident $Assign:ident $assign:ident $function:expr;)*) => {$(
        operators!(@all $Wrapper $Trait $method $Assign $assign $function, $Wrapper<T>, [.0] [.0]);
        operators!(@assign $Wrapper $Assign $assign $function, T, []);
        operators!(@assign $Wrapper $Assign $assign $function, &T, [.clone()]);
    )*};
}

operators! {
    Wrapping:
    Add add AddAssign add_assign T::wrapped_add;
    Sub sub SubAssign sub_assign T::wrapped_sub;
    Mul mul MulAssign mul_assign T::wrapped_mul;
    Div div DivAssign div_assign T::wrapped_div;
    Rem rem RemAssign rem_assign T::wrapped_rem;
}

operators! {
    Saturating:
    Add add AddAssign add_assign T::saturated_add;
    Sub sub SubAssign sub_assign T::saturated_sub;
    Mul mul MulAssign mul_assign T::saturated_mul;
    Div div DivAssign div_assign T::saturated_div;
    Rem rem RemAssign rem_assign T::saturated_rem;
}

operators!(@all Wrapping Shl shl ShlAssign shl_assign shift_left, usize, [] [.clone()]);
operators!(@all Wrapping Shr shr ShrAssign shr_assign shift_right, usize, [] [.clone()]);

macro_rules! shared_impls {
    (@unary $Wrapper:ident $Operand:ty, $subtract:ident) => {
        impl<T: Integer> Not for $Operand {
            type Output = $Wrapper<T>;

            #[inline]
            fn not(self) -> $Wrapper<T> {
                $Wrapper(!self.0)
            }
        }

        impl<T: Integer> Neg for $Operand {
            type Output = $Wrapper<T>;

            #[inline]
            fn neg(self) -> $Wrapper<T> {
                $Wrapper(T::ZERO.$subtract(self.0))
            }
        }
    };
    (@accumulate $Wrapper:ident $Item:ty, $($lifetime:lifetime)?) => {
        impl<$($lifetime,)? T: Integer> Sum<$Item> for $Wrapper<T> {
            fn sum<I: Iterator<Item = $Item>>(items: I) -> Self {
                items.fold($Wrapper(T::ZERO), |total, item| total + item)
            }
        }

        impl<$($lifetime,)? T: Integer> Product<$Item> for $Wrapper<T> {
            fn product<I: Iterator<Item = $Item>>(items: I) -> Self {
                items.fold($Wrapper(T::ONE), |total, item| total * item)
            }
        }
    };
    (@format $Wrapper:ident $($Trait:ident)*) => {$(
        impl<T: fmt::$Trait> fmt::$Trait for $Wrapper<T> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                T::fmt(&self.0, f)
            }
        }
    )*};
    ($($Wrapper:ident $subtract:ident)*) => {$(
        operators! {
            $Wrapper:
            BitAnd bitand BitAndAssign bitand_assign T::bitand;
            BitOr bitor BitOrAssign bitor_assign T::bitor;
            BitXor bitxor BitXorAssign bitxor_assign T::bitxor;
        }
        shared_impls!(@unary $Wrapper $Wrapper<T>, $subtract);
        shared_impls!(@unary $Wrapper &$Wrapper<T>, $subtract);
        shared_impls!(@accumulate $Wrapper $Wrapper<T>,);
        shared_impls!(@accumulate $Wrapper &'a $Wrapper<T>, 'a);
        shared_impls!(@format $Wrapper Debug Display Binary Octal LowerHex UpperHex);
    )*};
}

shared_impls!(Wrapping wrapped_sub Saturating saturated_sub);
