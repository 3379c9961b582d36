//! Comparison of primitive types and references.

use super::Ordering::{self, Equal, Greater, Less};
use crate::marker::StructuralPartialEq;

/// Defines comparison methods by the operators of the same meaning.
macro_rules! operators {
    ($Other:ty: $($method:ident $op:tt)*) => {$(
        #[inline]
        fn $method(&self, other: &$Other) -> bool {
            *self $op *other
        }
    )*};
}

macro_rules! equality {
    ($($T:ty)*) => {$(
        impl PartialEq for $T {
            operators!($T: eq == ne !=);
        }
    )*};
}

macro_rules! total_order {
    ($($T:ty)*) => {$(
        impl Eq for $T {}

        impl StructuralPartialEq for $T {}

        impl PartialOrd for $T {
            #[inline]
            fn partial_cmp(&self, other: &$T) -> Option<Ordering> {
                Some(Ord::cmp(self, other))
            }

            operators!($T: lt < le <= gt > ge >=);
        }

        impl Ord for $T {
            #[inline]
            fn cmp(&self, other: &$T) -> Ordering {
                // SAFETY: the difference is -1, 0 or 1.
                unsafe { crate::intrinsics::transmute((*self > *other) as i8 - (*self < *other) as i8) }
            }

            #[inline]
            #[track_caller]
            fn clamp(self, min: $T, max: $T) -> $T {
                assert!(min <= max, "min > max. min = {:?}, max = {:?}", min, max);
                if self < min { min } else if self > max { max } else { self }
            }
        }
    )*};
}

macro_rules! float_order {
    ($($T:ty)*) => {$(
        impl PartialOrd for $T {
            #[inline]
            fn partial_cmp(&self, other: &$T) -> Option<Ordering> {
                if *self < *other {
                    Some(Less)
                } else if *self > *other {
                    Some(Greater)
                } else if *self == *other {
                    Some(Equal)
                } else {
                    None
                }
            }

            operators!($T: lt < le <= gt > ge >=);
        }
    )*};
}

with_numbers!(equality bool char);
with_integers!(total_order bool char);
float_order!(f32 f64);

/// For types with no two values that could differ.
macro_rules! always_equal {
    ($($T:ty),*) => {$(
        impl PartialEq for $T {
            #[inline]
            fn eq(&self, _other: &$T) -> bool {
                true
            }
        }

        impl Eq for $T {}

        impl PartialOrd for $T {
            #[inline]
            fn partial_cmp(&self, _other: &$T) -> Option<Ordering> {
                Some(Equal)
            }
        }

        impl Ord for $T {
            #[inline]
            fn cmp(&self, _other: &$T) -> Ordering {
                Equal
            }
        }
    )*};
}

always_equal!((), !);

macro_rules! through_references {
    ($Trait:ident $Other:ty: $($method:ident -> $Result:ty),*) => {$(
        #[inline]
        fn $method(&self, other: &$Other) -> $Result {
            <A as $Trait<B>>::$method(&**self, &**other)
        }
    )*};
}

macro_rules! reference_equality {
    ($($Left:ty, $Right:ty;)*) => {$(
        impl<A: ?Sized + PartialEq<B>, B: ?Sized> PartialEq<$Right> for $Left {
            through_references!(PartialEq $Right: eq -> bool, ne -> bool);
        }
    )*};
}

macro_rules! reference_order {
    ($($Left:ty, $Right:ty;)*) => {$(
        impl<A: ?Sized + Eq> Eq for $Left {}

        impl<A: ?Sized + PartialOrd<B>, B: ?Sized> PartialOrd<$Right> for $Left {
            through_references! {
                PartialOrd $Right: partial_cmp -> Option<Ordering>, lt -> bool, le -> bool, gt -> bool, ge -> bool
            }
        }

        impl<A: ?Sized + Ord> Ord for $Left {
            #[inline]
            fn cmp(&self, other: &Self) -> Ordering {
                A::cmp(&**self, &**other)
            }
        }
    )*};
}

reference_equality!(&A, &B; &mut A, &mut B; &A, &mut B; &mut A, &B;);
reference_order!(&A, &B; &mut A, &mut B;);
