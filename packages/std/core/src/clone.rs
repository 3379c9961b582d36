//! Explicit duplication of values.

use crate::marker::PhantomData;

pub use crate::macros::derive::Clone;

/// Types whose values can be duplicated.
#[lang = "clone"]
pub trait Clone: Sized {
    /// Returns a duplicate.
    #[lang = "clone_fn"]
    #[must_use = "cloning is often expensive and is not expected to have side effects"]
    fn clone(&self) -> Self;

    /// Overwrites `self` with a duplicate of `source`, reusing its resources where that is possible.
    #[inline]
    fn clone_from(&mut self, source: &Self) {
        *self = source.clone();
    }
}

/// Named by `derive(Clone)` to require that a field is `Clone`.
#[doc(hidden)]
pub struct AssertParamIsClone<T: Clone + ?Sized>(PhantomData<T>);

/// Named by `derive(Clone)` to require that a union is `Copy`.
#[doc(hidden)]
pub struct AssertParamIsCopy<T: Copy + ?Sized>(PhantomData<T>);

macro_rules! clone_by_copy {
    (for<T> $($Type:ty),*) => {$(
        impl<T: ?Sized> Clone for $Type {
            #[inline]
            fn clone(&self) -> Self {
                *self
            }
        }
    )*};
    ($($Type:tt)*) => {$(
        impl Clone for $Type {
            #[inline]
            fn clone(&self) -> Self {
                *self
            }
        }
    )*};
}

with_numbers!(clone_by_copy bool char !);
clone_by_copy!(for<T> &T, *const T, *mut T);

impl<T: ?Sized> !Clone for &mut T {}
