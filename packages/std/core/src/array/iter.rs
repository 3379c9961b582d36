//! Iterating over arrays.

use crate::intrinsics::{offset, read_via_copy, transmute_unchecked};
use crate::iter::FusedIterator;
use crate::mem::MaybeUninit;
use crate::{fmt, ptr, slice};

/// Moves the elements out of an array.
pub struct IntoIter<T, const N: usize> {
    /// Initialized from `start` up to `end`.
    data: MaybeUninit<[T; N]>,
    start: usize,
    end: usize,
}

impl<T, const N: usize> IntoIterator for [T; N] {
    type Item = T;
    type IntoIter = IntoIter<T, N>;

    #[inline]
    fn into_iter(self) -> IntoIter<T, N> {
        // SAFETY: the layouts are the same.
        IntoIter { data: unsafe { transmute_unchecked(self) }, start: 0, end: N }
    }
}

impl<'a, T, const N: usize> IntoIterator for &'a [T; N] {
    type Item = &'a T;
    type IntoIter = slice::Iter<'a, T>;

    #[inline]
    fn into_iter(self) -> slice::Iter<'a, T> {
        self.iter()
    }
}

impl<'a, T, const N: usize> IntoIterator for &'a mut [T; N] {
    type Item = &'a mut T;
    type IntoIter = slice::IterMut<'a, T>;

    #[inline]
    fn into_iter(self) -> slice::IterMut<'a, T> {
        self.iter_mut()
    }
}

impl<T, const N: usize> IntoIter<T, N> {
    #[deprecated(note = "use `IntoIterator::into_iter` instead")]
    pub fn new(array: [T; N]) -> Self {
        IntoIterator::into_iter(array)
    }

    /// The elements that have not been yielded.
    pub fn as_slice(&self) -> &[T] {
        // SAFETY: these are initialized.
        unsafe { slice::from_raw_parts(offset(&raw const self.data as *const T, self.start), self.end - self.start) }
    }

    /// The mutable form of `as_slice`.
    pub fn as_mut_slice(&mut self) -> &mut [T] {
        // SAFETY: these are initialized.
        unsafe { slice::from_raw_parts_mut(offset(&raw mut self.data as *mut T, self.start), self.end - self.start) }
    }
}

impl<T, const N: usize> Iterator for IntoIter<T, N> {
    type Item = T;

    #[inline]
    fn next(&mut self) -> Option<T> {
        if self.start == self.end {
            return None;
        }
        self.start += 1;
        // SAFETY: the element was initialized, and has just left that range.
        Some(unsafe { read_via_copy(offset(&raw const self.data as *const T, self.start - 1)) })
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.end - self.start, Some(self.end - self.start))
    }
}

impl<T, const N: usize> DoubleEndedIterator for IntoIter<T, N> {
    #[inline]
    fn next_back(&mut self) -> Option<T> {
        if self.start == self.end {
            return None;
        }
        self.end -= 1;
        // SAFETY: as in `next`.
        Some(unsafe { read_via_copy(offset(&raw const self.data as *const T, self.end)) })
    }
}

impl<T, const N: usize> ExactSizeIterator for IntoIter<T, N> {}
impl<T, const N: usize> FusedIterator for IntoIter<T, N> {}

impl<T, const N: usize> Drop for IntoIter<T, N> {
    fn drop(&mut self) {
        // SAFETY: nothing else owns the elements that are left.
        unsafe { ptr::drop_in_place(self.as_mut_slice()) }
    }
}

impl<T, const N: usize> Default for IntoIter<T, N> {
    fn default() -> Self {
        IntoIter { data: MaybeUninit::uninit(), start: 0, end: 0 }
    }
}

impl<T: Clone, const N: usize> Clone for IntoIter<T, N> {
    fn clone(&self) -> Self {
        let mut clone = Self::default();
        for element in self.as_slice() {
            // SAFETY: there are at most `N` elements.
            unsafe { offset(&raw mut clone.data as *mut T, clone.end).write(T::clone(element)) };
            clone.end += 1;
        }
        clone
    }
}

impl<T: fmt::Debug, const N: usize> fmt::Debug for IntoIter<T, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("IntoIter").field(&self.as_slice()).finish()
    }
}
