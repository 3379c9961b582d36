//! Comparing, hashing and printing raw pointers and function pointers, all by address.

use crate::cmp::Ordering;
use crate::fmt::{self, Debug, Formatter, Pointer};
use crate::hash::{Hash, Hasher};
use crate::marker::FnPtr;

macro_rules! raw_pointer_traits {
    ($($Pointer:ty),*) => {$(
        impl<T: ?Sized> PartialEq for $Pointer {
            #[inline]
            fn eq(&self, other: &Self) -> bool {
                *self == *other
            }
        }

        impl<T: ?Sized> Eq for $Pointer {}

        impl<T: ?Sized> PartialOrd for $Pointer {
            #[inline]
            fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
                Some(Ord::cmp(self, other))
            }
        }

        impl<T: ?Sized> Ord for $Pointer {
            #[inline]
            fn cmp(&self, other: &Self) -> Ordering {
                bool::cmp(&(*self > *other), &(*self < *other))
            }
        }

        impl<T: ?Sized> Hash for $Pointer {
            fn hash<H: Hasher>(&self, state: &mut H) {
                state.write_usize(*self as *const () as usize);
            }
        }

        impl<T: ?Sized> Pointer for $Pointer {
            fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
                f.write_address(*self as *const () as usize)
            }
        }

        impl<T: ?Sized> Debug for $Pointer {
            fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
                Pointer::fmt(self, f)
            }
        }
    )*};
}

raw_pointer_traits!(*const T, *mut T);

impl<F: FnPtr> PartialEq for F {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        F::addr(*self) == F::addr(*other)
    }
}

impl<F: FnPtr> Eq for F {}

impl<F: FnPtr> PartialOrd for F {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(Ord::cmp(self, other))
    }
}

impl<F: FnPtr> Ord for F {
    fn cmp(&self, other: &Self) -> Ordering {
        Ord::cmp(&F::addr(*self), &F::addr(*other))
    }
}

impl<F: FnPtr> Hash for F {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_usize(F::addr(*self) as usize);
    }
}

impl<F: FnPtr> Pointer for F {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_address(F::addr(*self) as usize)
    }
}

impl<F: FnPtr> Debug for F {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_address(F::addr(*self) as usize)
    }
}
