//! Slices: views of a run of elements.

mod access;
mod ascii;
mod chunks;
mod compare;
mod index;
mod iter;
mod modify;
mod search;
mod sort;
mod split;

use crate::intrinsics::aggregate_raw_ptr;

pub use self::access::GetDisjointMutError;
pub use self::ascii::EscapeAscii;
pub use self::chunks::*;
pub(crate) use self::compare::{bytes_equal, compare_bytes};
pub(crate) use self::index::Span;
pub use self::index::{range, SliceIndex};
pub use self::iter::{Iter, IterMut};
pub use self::split::*;

/// A slice of the `len` initialized elements at `data`.
#[inline]
#[must_use]
pub const unsafe fn from_raw_parts<'a, T>(data: *const T, len: usize) -> &'a [T] {
    &*aggregate_raw_ptr::<*const [T], _, _>(data, len)
}

/// The mutable form of `from_raw_parts`.
#[inline]
#[must_use]
pub const unsafe fn from_raw_parts_mut<'a, T>(data: *mut T, len: usize) -> &'a mut [T] {
    &mut *aggregate_raw_ptr::<*mut [T], _, _>(data, len)
}

/// A slice of one element.
#[must_use]
pub const fn from_ref<T>(element: &T) -> &[T] {
    crate::array::from_ref(element)
}

/// A mutable slice of one element.
#[must_use]
pub const fn from_mut<T>(element: &mut T) -> &mut [T] {
    crate::array::from_mut(element)
}

impl<T> Default for &[T] {
    fn default() -> Self {
        &[]
    }
}

impl<T> Default for &mut [T] {
    fn default() -> Self {
        &mut []
    }
}

/// Shared and mutable slices, from which iterators cut their items. Counts must not exceed the length.
trait Cut: Sized {
    fn cut_front(&mut self, count: usize) -> Self;

    fn cut_back(&mut self, count: usize) -> Self;
}

macro_rules! cut {
    ($Slice:ty, $split_at:ident) => {
        impl<T> Cut for $Slice {
            #[inline]
            fn cut_front(&mut self, count: usize) -> Self {
                let (front, rest) = crate::mem::take(self).$split_at(count);
                *self = rest;
                front
            }

            #[inline]
            fn cut_back(&mut self, count: usize) -> Self {
                let mid = self.len() - count;
                let (rest, back) = crate::mem::take(self).$split_at(mid);
                *self = rest;
                back
            }
        }
    };
}

cut!(&[T], split_at);
cut!(&mut [T], split_at_mut);
