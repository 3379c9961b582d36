//! A double-ended queue, kept in a ring buffer.

mod edit;
mod iter;
mod traits;

use core::cmp::Ordering;
use core::ops::Range;
use core::ptr;

pub use self::iter::{Drain, IntoIter, Iter, IterMut};
use super::TryReserveError;
use crate::buffer::{Buffer, Growth};

/// A queue with constant-time access at both ends. Its `len` elements start at `head` and wrap around.
pub struct VecDeque<T> {
    buffer: Buffer<T>,
    head: usize,
    len: usize,
}

impl<T> VecDeque<T> {
    /// An empty queue. It allocates nothing.
    pub const fn new() -> Self {
        VecDeque { buffer: Buffer::new(), head: 0, len: 0 }
    }

    /// An empty queue with room for `capacity` elements.
    pub fn with_capacity(capacity: usize) -> Self {
        VecDeque { buffer: Buffer::with_capacity(capacity), head: 0, len: 0 }
    }

    /// The number of elements.
    #[inline]
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether there are no elements.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// How many elements fit before the queue has to grow.
    #[inline]
    pub fn capacity(&self) -> usize {
        self.buffer.block.capacity
    }

    /// Makes room for at least `additional` more elements.
    pub fn reserve(&mut self, additional: usize) {
        let before = self.capacity();
        self.buffer.reserve(self.len, additional);
        self.mend_after_growth(before);
    }

    /// As `reserve`, with no room to spare.
    pub fn reserve_exact(&mut self, additional: usize) {
        let before = self.capacity();
        self.buffer.reserve_exact(self.len, additional);
        self.mend_after_growth(before);
    }

    /// As `reserve`, with an error in place of a panic or an abort.
    pub fn try_reserve(&mut self, additional: usize) -> Result<(), TryReserveError> {
        self.try_grow(additional, Growth::Amortized)
    }

    /// As `reserve_exact`, with an error in place of a panic or an abort.
    pub fn try_reserve_exact(&mut self, additional: usize) -> Result<(), TryReserveError> {
        self.try_grow(additional, Growth::Exact)
    }

    /// Frees all spare room.
    pub fn shrink_to_fit(&mut self) {
        self.shrink_to(0);
    }

    /// Frees the spare room past `min_capacity`.
    pub fn shrink_to(&mut self, min_capacity: usize) {
        self.move_to_start();
        self.buffer.shrink_to(self.len.max(min_capacity));
    }

    /// The element `index` places from the front.
    #[inline]
    pub fn get(&self, index: usize) -> Option<&T> {
        // SAFETY: the place holds a value.
        if index < self.len {
            Some(unsafe { &*self.at(index) })
        } else {
            None
        }
    }

    /// As `get`, to change.
    #[inline]
    pub fn get_mut(&mut self, index: usize) -> Option<&mut T> {
        // SAFETY: the place holds a value.
        if index < self.len {
            Some(unsafe { &mut *self.at(index) })
        } else {
            None
        }
    }

    /// The first element.
    pub fn front(&self) -> Option<&T> {
        self.get(0)
    }

    /// The first element, to change.
    pub fn front_mut(&mut self) -> Option<&mut T> {
        self.get_mut(0)
    }

    /// The last element.
    pub fn back(&self) -> Option<&T> {
        self.get(self.len.wrapping_sub(1))
    }

    /// The last element, to change.
    pub fn back_mut(&mut self) -> Option<&mut T> {
        self.get_mut(self.len.wrapping_sub(1))
    }

    /// Adds `value` at the back.
    pub fn push_back(&mut self, value: T) {
        if self.len == self.capacity() {
            self.reserve(1);
        }
        // SAFETY: there is room after the last element.
        unsafe { self.at(self.len).write(value) };
        self.len += 1;
    }

    /// Adds `value` at the front.
    pub fn push_front(&mut self, value: T) {
        if self.len == self.capacity() {
            self.reserve(1);
        }
        self.head = self.slot(self.capacity() - 1);
        self.len += 1;
        // SAFETY: there was room before the first element.
        unsafe { self.at(0).write(value) };
    }

    /// Takes the first element.
    pub fn pop_front(&mut self) -> Option<T> {
        if self.len == 0 {
            return None;
        }
        // SAFETY: the place holds a value, and is counted no longer.
        let value = unsafe { self.at(0).read() };
        self.head = self.slot(1);
        self.len -= 1;
        Some(value)
    }

    /// Takes the last element.
    pub fn pop_back(&mut self) -> Option<T> {
        if self.len == 0 {
            return None;
        }
        self.len -= 1;
        // SAFETY: the place held a value, and is counted no longer.
        Some(unsafe { self.at(self.len).read() })
    }

    /// Takes the first element if `accept` holds for it.
    pub fn pop_front_if(&mut self, accept: impl FnOnce(&mut T) -> bool) -> Option<T> {
        if accept(self.front_mut()?) {
            self.pop_front()
        } else {
            None
        }
    }

    /// Takes the last element if `accept` holds for it.
    pub fn pop_back_if(&mut self, accept: impl FnOnce(&mut T) -> bool) -> Option<T> {
        if accept(self.back_mut()?) {
            self.pop_back()
        } else {
            None
        }
    }

    /// The elements before and after the point where the ring wraps.
    pub fn as_slices(&self) -> (&[T], &[T]) {
        let (first, second) = self.runs(0..self.len);
        // SAFETY: the places hold values.
        unsafe { (&*first, &*second) }
    }

    /// As `as_slices`, to change.
    pub fn as_mut_slices(&mut self) -> (&mut [T], &mut [T]) {
        let (first, second) = self.runs(0..self.len);
        // SAFETY: the places hold values, and the runs lie apart.
        unsafe { (&mut *first, &mut *second) }
    }

    /// Moves the elements so that the ring does not wrap, and returns them.
    pub fn make_contiguous(&mut self) -> &mut [T] {
        if self.len > self.capacity() - self.head {
            self.move_to_start();
        }
        self.as_mut_slices().0
    }

    /// Whether an element equals `value`.
    pub fn contains(&self, value: &T) -> bool
    where
        T: PartialEq,
    {
        self.iter().any(|element| element == value)
    }

    /// In a sorted queue, where `value` is or would go.
    pub fn binary_search(&self, value: &T) -> Result<usize, usize>
    where
        T: Ord,
    {
        self.binary_search_by(|element| element.cmp(value))
    }

    /// As `binary_search`, where `compare` orders an element against the one sought.
    pub fn binary_search_by<'a, F: FnMut(&'a T) -> Ordering>(&'a self, mut compare: F) -> Result<usize, usize> {
        let (first, second) = self.as_slices();
        if second.first().is_none_or(|element| compare(element) == Ordering::Greater) {
            return first.binary_search_by(compare);
        }
        second.binary_search_by(compare).map(|index| first.len() + index).map_err(|index| first.len() + index)
    }

    /// As `binary_search`, in a queue sorted by `key`.
    pub fn binary_search_by_key<'a, B: Ord, F: FnMut(&'a T) -> B>(
        &'a self,
        sought: &B,
        mut key: F,
    ) -> Result<usize, usize> {
        self.binary_search_by(|element| key(element).cmp(sought))
    }

    /// The index of the first element for which `is_before` fails, given that it holds for a prefix.
    pub fn partition_point<P: FnMut(&T) -> bool>(&self, mut is_before: P) -> usize {
        let side = |element: &T| if is_before(element) { Ordering::Less } else { Ordering::Greater };
        let (Ok(index) | Err(index)) = self.binary_search_by(side);
        index
    }

    /// The place in the buffer of the element at `index`, which is at most the capacity.
    #[inline]
    fn slot(&self, index: usize) -> usize {
        let before_wrap = self.capacity() - self.head;
        if index < before_wrap {
            self.head + index
        } else {
            index - before_wrap
        }
    }

    #[inline]
    fn at(&self, index: usize) -> *mut T {
        self.buffer.start().wrapping_add(self.slot(index))
    }

    /// The places of a range of elements, before and after the ring wraps.
    fn runs(&self, range: Range<usize>) -> (*mut [T], *mut [T]) {
        let count = range.end - range.start;
        let first = count.min(self.capacity() - self.slot(range.start));
        let run = ptr::slice_from_raw_parts_mut;
        (run(self.at(range.start), first), run(self.buffer.start(), count - first))
    }

    fn try_grow(&mut self, additional: usize, growth: Growth) -> Result<(), TryReserveError> {
        let before = self.capacity();
        self.buffer.try_reserve(self.len, additional, growth)?;
        self.mend_after_growth(before);
        Ok(())
    }

    /// A ring that wrapped has its first run moved to the new end of the buffer.
    fn mend_after_growth(&mut self, old_capacity: usize) {
        let first = old_capacity - self.head;
        if self.len > first {
            let head = self.capacity() - first;
            // SAFETY: both ranges lie in the buffer.
            unsafe { ptr::copy(self.at(0), self.buffer.start().add(head), first) };
            self.head = head;
        }
    }

    /// Makes `head` zero.
    fn move_to_start(&mut self) {
        let (first, second) = self.runs(0..self.len);
        // SAFETY: the first run moves down to follow the second, so the first `len` places hold the elements.
        unsafe {
            ptr::copy(first as *const T, self.buffer.start().add(second.len()), first.len());
            self.head = 0;
            self.as_mut_slices().0.rotate_left(second.len());
        }
    }
}

unsafe impl<#[may_dangle] T> Drop for VecDeque<T> {
    fn drop(&mut self) {
        // SAFETY: the memory is freed after the elements are dropped.
        let _memory = unsafe { self.buffer.memory() };
        self.clear();
    }
}
