//! The standard traits for tuples of up to twelve elements.

use crate::cmp::Ordering::{self, Equal};
use crate::fmt::{self, Debug, Formatter};
use crate::hash::{Hash, Hasher};

macro_rules! replace {
    ($_ignored:tt => $($with:tt)*) => { $($with)* };
}

macro_rules! tuple_impls {
    ($length:tt: $($T:ident $index:tt)+) => {
        impl<$($T: PartialEq),+> PartialEq for ($($T,)+) {
            #[inline]
            fn eq(&self, other: &Self) -> bool {
                $(self.$index == other.$index)&&+
            }

            #[inline]
            fn ne(&self, other: &Self) -> bool {
                $(self.$index != other.$index)||+
            }
        }

        impl<$($T: Eq),+> Eq for ($($T,)+) {}

        impl<$($T: PartialOrd),+> PartialOrd for ($($T,)+) {
            #[inline]
            fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
                $(match $T::partial_cmp(&self.$index, &other.$index) {
                    Some(Equal) => {}
                    order => return order,
                })+
                Some(Equal)
            }
        }

        impl<$($T: Ord),+> Ord for ($($T,)+) {
            #[inline]
            fn cmp(&self, other: &Self) -> Ordering {
                $(match $T::cmp(&self.$index, &other.$index) {
                    Equal => {}
                    order => return order,
                })+
                Equal
            }
        }

        impl<$($T: Default),+> Default for ($($T,)+) {
            #[inline]
            fn default() -> Self {
                ($($T::default(),)+)
            }
        }

        impl<$($T: Hash),+> Hash for ($($T,)+) {
            #[inline]
            fn hash<S: Hasher>(&self, state: &mut S) {
                $(self.$index.hash(state);)+
            }
        }

        impl<$($T: Debug),+> Debug for ($($T,)+) {
            fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
                f.debug_tuple_fields_finish("", &[$(&self.$index),+])
            }
        }

        impl<T> From<[T; $length]> for ($(replace!($T => T),)+) {
            #[allow(non_snake_case)]
            fn from([$($T),+]: [T; $length]) -> Self {
                ($($T,)+)
            }
        }

        impl<T> From<($(replace!($T => T),)+)> for [T; $length] {
            fn from(tuple: ($(replace!($T => T),)+)) -> Self {
                [$(tuple.$index),+]
            }
        }
    };
}

with_tuples!(tuple_impls);
