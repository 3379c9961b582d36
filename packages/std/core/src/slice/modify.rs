//! Overwriting and rearranging the elements of a slice.

use super::sort;
use crate::cmp::Ordering::{self, Less};
use crate::intrinsics::{self, offset};
use crate::ops::RangeBounds;
use crate::ptr;

impl<T> [T] {
    /// Exchanges two elements.
    #[inline]
    #[track_caller]
    pub const fn swap(&mut self, first: usize, second: usize) {
        let (first, second) = (&raw mut self[first], &raw mut self[second]);
        // SAFETY: indexing has checked both.
        unsafe { ptr::swap(first, second) }
    }

    pub const fn reverse(&mut self) {
        let mut elements = self;
        while let [first, rest @ .., last] = elements {
            crate::mem::swap(first, last);
            elements = rest;
        }
    }

    /// Moves the first `count` elements to the end.
    pub const fn rotate_left(&mut self, count: usize) {
        assert!(count <= self.len(), "assertion failed: mid <= self.len()");
        let (front, back) = self.split_at_mut(count);
        front.reverse();
        back.reverse();
        self.reverse();
    }

    /// Moves the last `count` elements to the start.
    pub const fn rotate_right(&mut self, count: usize) {
        assert!(count <= self.len(), "assertion failed: k <= self.len()");
        self.rotate_left(self.len() - count);
    }

    /// Sets every element to `value`.
    pub fn fill(&mut self, value: T)
    where
        T: Clone,
    {
        if let [others @ .., last] = self {
            for element in others {
                element.clone_from(&value);
            }
            *last = value;
        }
    }

    /// Sets every element to a result of `make`.
    pub fn fill_with<F: FnMut() -> T>(&mut self, mut make: F) {
        for element in self {
            *element = make();
        }
    }

    /// Clones each element of a slice of the same length.
    #[track_caller]
    pub fn clone_from_slice(&mut self, source: &[T])
    where
        T: Clone,
    {
        assert!(self.len() == source.len(), "destination and source slices have different lengths");
        for index in 0..source.len() {
            self[index].clone_from(&source[index]);
        }
    }

    /// Copies a slice of the same length.
    #[inline]
    #[track_caller]
    pub const fn copy_from_slice(&mut self, source: &[T])
    where
        T: Copy,
    {
        if self.len() != source.len() {
            lengths_differ(source.len(), self.len());
        }
        // SAFETY: the lengths agree, and `self` is exclusive.
        unsafe { intrinsics::copy_nonoverlapping(source.as_ptr(), self.as_mut_ptr(), source.len()) }
    }

    /// Copies a range to the position `target`, which it may overlap.
    #[track_caller]
    pub fn copy_within<R: RangeBounds<usize>>(&mut self, source: R, target: usize)
    where
        T: Copy,
    {
        let source = super::range(source, ..self.len());
        let count = source.end - source.start;
        assert!(target <= self.len() - count, "dest is out of bounds");
        let start = self.as_mut_ptr();
        // SAFETY: both ranges are in bounds.
        unsafe { intrinsics::copy(offset(start, source.start) as *const T, offset(start, target), count) }
    }

    /// Exchanges all elements with those of a slice of the same length.
    #[track_caller]
    pub fn swap_with_slice(&mut self, other: &mut [T]) {
        assert!(self.len() == other.len(), "destination and source slices have different lengths");
        // SAFETY: the lengths agree, and both are exclusive.
        unsafe { ptr::swap_nonoverlapping(self.as_mut_ptr(), other.as_mut_ptr(), other.len()) }
    }

    /// Sorts in place in O(n log n) time. Equal elements may change their order.
    pub fn sort_unstable(&mut self)
    where
        T: Ord,
    {
        sort::unstable(self, &mut T::lt)
    }

    pub fn sort_unstable_by<F: FnMut(&T, &T) -> Ordering>(&mut self, mut compare: F) {
        sort::unstable(self, &mut |a, b| matches!(compare(a, b), Less))
    }

    pub fn sort_unstable_by_key<K: Ord, F: FnMut(&T) -> K>(&mut self, mut key: F) {
        sort::unstable(self, &mut |a, b| key(a) < key(b))
    }

    /// Puts at `index` the element that sorting would, with none greater before it and none less after it.
    pub fn select_nth_unstable(&mut self, index: usize) -> (&mut [T], &mut T, &mut [T])
    where
        T: Ord,
    {
        sort::select(self, index, &mut T::lt)
    }

    pub fn select_nth_unstable_by<F>(&mut self, index: usize, mut compare: F) -> (&mut [T], &mut T, &mut [T])
    where
        F: FnMut(&T, &T) -> Ordering,
    {
        sort::select(self, index, &mut |a, b| matches!(compare(a, b), Less))
    }

    pub fn select_nth_unstable_by_key<K: Ord, F>(&mut self, index: usize, mut key: F) -> (&mut [T], &mut T, &mut [T])
    where
        F: FnMut(&T) -> K,
    {
        sort::select(self, index, &mut |a, b| key(a) < key(b))
    }
}

#[cold]
#[track_caller]
#[rustc_do_not_const_check]
const fn lengths_differ(source: usize, target: usize) -> ! {
    if intrinsics::is_const_eval() {
        panic!("copy_from_slice: source slice length does not match destination slice length")
    }
    panic!("copy_from_slice: source slice length ({source}) does not match destination slice length ({target})")
}
