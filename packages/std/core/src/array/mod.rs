//! Arrays: making them, and their methods.

mod iter;
mod traits;

use crate::intrinsics::{forget, offset, write_via_move};
use crate::mem::MaybeUninit;
use crate::ptr;

pub use self::iter::IntoIter;
pub use self::traits::TryFromSliceError;

/// An array whose elements are the results of `make` for each index.
#[inline]
pub fn from_fn<T, const N: usize, F: FnMut(usize) -> T>(mut make: F) -> [T; N] {
    let mut array = MaybeUninit::<[T; N]>::uninit();
    let mut filled = Filled { start: &raw mut array as *mut T, len: 0 };
    // SAFETY: exactly `N` elements are written.
    unsafe {
        while filled.len < N {
            let element = make(filled.len);
            filled.push(element);
        }
        forget(filled);
        crate::intrinsics::transmute_unchecked(array)
    }
}

/// An array of `N - 1` clones of `value`, and then `value` itself.
pub fn repeat<T: Clone, const N: usize>(value: T) -> [T; N] {
    let mut values = crate::iter::repeat_n(value, N);
    from_fn(|_| values.next().unwrap())
}

/// An array of one element.
pub const fn from_ref<T>(element: &T) -> &[T; 1] {
    // SAFETY: the layouts are the same.
    unsafe { &*(element as *const T as *const [T; 1]) }
}

/// A mutable array of one element.
pub const fn from_mut<T>(element: &mut T) -> &mut [T; 1] {
    // SAFETY: the layouts are the same.
    unsafe { &mut *(element as *mut T as *mut [T; 1]) }
}

impl<T, const N: usize> [T; N] {
    /// Transforms each element.
    #[must_use]
    pub fn map<F: FnMut(T) -> U, U>(self, mut f: F) -> [U; N] {
        let mut elements = IntoIterator::into_iter(self);
        // SAFETY: there is an element for each index.
        from_fn(|_| f(unsafe { elements.next().unwrap_unchecked() }))
    }

    #[inline]
    pub const fn as_slice(&self) -> &[T] {
        self
    }

    #[inline]
    pub const fn as_mut_slice(&mut self) -> &mut [T] {
        self
    }

    /// An array of references to the elements.
    pub fn each_ref(&self) -> [&T; N] {
        from_fn(|index| &self[index])
    }

    /// An array of mutable references to the elements.
    pub fn each_mut(&mut self) -> [&mut T; N] {
        let mut elements = self.iter_mut();
        from_fn(|_| elements.next().unwrap())
    }
}

/// The initialized start of some storage, which is dropped if filling the rest panics.
pub(crate) struct Filled<T> {
    pub start: *mut T,
    pub len: usize,
}

impl<T> Filled<T> {
    /// Appends an element, for which there must be room.
    #[inline]
    pub unsafe fn push(&mut self, element: T) {
        write_via_move(offset(self.start, self.len), element);
        self.len += 1;
    }
}

impl<T> Drop for Filled<T> {
    fn drop(&mut self) {
        // SAFETY: these elements have been written and are owned by nothing else.
        unsafe { ptr::drop_in_place(ptr::slice_from_raw_parts_mut(self.start, self.len)) }
    }
}
