//! The operator traits for primitive types and references to them, in terms of the built-in operators.

use super::arith::*;

macro_rules! unary {
    (@one $Trait:ident $method:ident $op:tt $T:ty, $Operand:ty, $($deref:tt)?) => {
        impl $Trait for $Operand {
            type Output = $T;

            #[inline]
            #[rustc_inherit_overflow_checks]
            fn $method(self) -> $T {
                $op $($deref)? self
            }
        }
    };
    ($Trait:ident $method:ident $op:tt: $($T:ty)*) => {$(
        unary!(@one $Trait $method $op $T, $T,);
        unary!(@one $Trait $method $op $T, &$T, *);
    )*};
}

/// Implements an operator and its assigning form for one pair of types, by value and by reference.
macro_rules! binary_pair {
    ($Trait:ident $method:ident $op:tt $Assign:ident $assign:ident $assign_op:tt, $Left:ty, $Right:ty) => {
        impl $Trait<$Right> for $Left {
            type Output = $Left;

            #[inline]
            #[track_caller]
            #[rustc_inherit_overflow_checks]
            fn $method(self, other: $Right) -> $Left {
                self $op other
            }
        }

        impl $Trait<$Right> for &$Left {
            type Output = $Left;

            #[inline]
            #[track_caller]
            #[rustc_inherit_overflow_checks]
            fn $method(self, other: $Right) -> $Left {
                *self $op other
            }
        }

        impl $Trait<&$Right> for $Left {
            type Output = $Left;

            #[inline]
            #[track_caller]
            #[rustc_inherit_overflow_checks]
            fn $method(self, other: &$Right) -> $Left {
                self $op *other
            }
        }

        impl $Trait<&$Right> for &$Left {
            type Output = $Left;

            #[inline]
            #[track_caller]
            #[rustc_inherit_overflow_checks]
            fn $method(self, other: &$Right) -> $Left {
                *self $op *other
            }
        }

        impl $Assign<$Right> for $Left {
            #[inline]
            #[track_caller]
            #[rustc_inherit_overflow_checks]
            fn $assign(&mut self, other: $Right) {
                *self $assign_op other
            }
        }

        impl $Assign<&$Right> for $Left {
            #[inline]
            #[track_caller]
            #[rustc_inherit_overflow_checks]
            fn $assign(&mut self, other: &$Right) {
                *self $assign_op *other
            }
        }
    };
}

macro_rules! arithmetic {
    ($($T:ty)*) => {$(
        binary_pair!(Add add + AddAssign add_assign +=, $T, $T);
        binary_pair!(Sub sub - SubAssign sub_assign -=, $T, $T);
        binary_pair!(Mul mul * MulAssign mul_assign *=, $T, $T);
        binary_pair!(Div div / DivAssign div_assign /=, $T, $T);
        binary_pair!(Rem rem % RemAssign rem_assign %=, $T, $T);
    )*};
}

macro_rules! bitwise {
    ($($T:ty)*) => {$(
        binary_pair!(BitAnd bitand & BitAndAssign bitand_assign &=, $T, $T);
        binary_pair!(BitOr bitor | BitOrAssign bitor_assign |=, $T, $T);
        binary_pair!(BitXor bitxor ^ BitXorAssign bitxor_assign ^=, $T, $T);
    )*};
}

macro_rules! shifts_of {
    ($T:ty: $($Amount:ty)*) => {$(
        binary_pair!(Shl shl << ShlAssign shl_assign <<=, $T, $Amount);
        binary_pair!(Shr shr >> ShrAssign shr_assign >>=, $T, $Amount);
    )*};
}

macro_rules! shifts {
    ($($T:ty)*) => {$(
        with_integers!(shifts_of $T:);
    )*};
}

unary!(Neg neg -: i8 i16 i32 i64 i128 isize f32 f64);
with_integers!(unary Not not !: bool);
with_numbers!(arithmetic);
with_integers!(bitwise bool);
with_integers!(shifts);

impl Not for ! {
    type Output = !;

    fn not(self) -> ! {
        self
    }
}
