//! Changing a queue elsewhere than at its ends.

use core::ops::Range;
use core::ptr;

use super::VecDeque;

/// Drops a run of elements when it is dropped, so that a panic in one run does not skip another.
struct DropRun<T>(*mut [T]);

impl<T> Drop for DropRun<T> {
    fn drop(&mut self) {
        // SAFETY: the run holds values that nothing else owns.
        unsafe { ptr::drop_in_place(self.0) }
    }
}

impl<T> VecDeque<T> {
    /// Exchanges two elements.
    #[track_caller]
    pub fn swap(&mut self, i: usize, j: usize) {
        assert!(i < self.len());
        assert!(j < self.len());
        // SAFETY: both places hold values.
        unsafe { ptr::swap(self.at(i), self.at(j)) }
    }

    /// Takes the element at `index`, and puts the first in its place.
    pub fn swap_remove_front(&mut self, index: usize) -> Option<T> {
        self.get(index)?;
        self.swap(index, 0);
        self.pop_front()
    }

    /// Takes the element at `index`, and puts the last in its place.
    pub fn swap_remove_back(&mut self, index: usize) -> Option<T> {
        self.get(index)?;
        self.swap(index, self.len - 1);
        self.pop_back()
    }

    /// Puts `value` at `index`, moving the elements on the shorter side.
    #[track_caller]
    pub fn insert(&mut self, index: usize, value: T) {
        assert!(index <= self.len, "index out of bounds");
        self.reserve(1);
        if index < self.len - index {
            self.head = self.slot(self.capacity() - 1);
            self.shift(1..index + 1, 0);
        } else {
            self.shift(index..self.len, index + 1);
        }
        self.len += 1;
        // SAFETY: the shift left this place empty.
        unsafe { self.at(index).write(value) };
    }

    /// As `insert`, and returns the value in its place.
    #[track_caller]
    pub fn insert_mut(&mut self, index: usize, value: T) -> &mut T {
        self.insert(index, value);
        &mut self[index]
    }

    /// As `push_front`, and returns the value in its place.
    pub fn push_front_mut(&mut self, value: T) -> &mut T {
        self.insert_mut(0, value)
    }

    /// As `push_back`, and returns the value in its place.
    pub fn push_back_mut(&mut self, value: T) -> &mut T {
        self.insert_mut(self.len, value)
    }

    /// Takes the element at `index`, moving the elements on the shorter side.
    pub fn remove(&mut self, index: usize) -> Option<T> {
        // SAFETY: the hole is closed at once.
        let value = unsafe { ptr::read(self.get(index)?) };
        self.close_hole(index..index + 1, self.len);
        Some(value)
    }

    /// Drops the elements from `len` on.
    pub fn truncate(&mut self, len: usize) {
        if len < self.len {
            let range = len..self.len;
            self.len = len;
            // SAFETY: the elements are counted no longer.
            unsafe { self.drop_range(range) };
        }
    }

    /// Drops every element, and keeps the room.
    pub fn clear(&mut self) {
        self.truncate(0);
        self.head = 0;
    }

    /// Moves the elements from `at` on into a new queue.
    #[track_caller]
    #[must_use]
    pub fn split_off(&mut self, at: usize) -> Self {
        assert!(at <= self.len, "`at` out of bounds");
        self.drain(at..).collect()
    }

    /// Moves every element of `other` to the back.
    pub fn append(&mut self, other: &mut Self) {
        self.reserve(other.len);
        self.extend(other.drain(..));
    }

    /// Keeps only the elements for which `keep` holds, in order.
    pub fn retain<F: FnMut(&T) -> bool>(&mut self, mut keep: F) {
        self.retain_mut(|element| keep(element));
    }

    /// As `retain`, where `keep` may change the elements.
    pub fn retain_mut<F: FnMut(&mut T) -> bool>(&mut self, mut keep: F) {
        let mut kept = 0;
        for index in 0..self.len {
            if keep(&mut self[index]) {
                self.swap(kept, index);
                kept += 1;
            }
        }
        self.truncate(kept);
    }

    /// Shortens the queue, or fills it up with what `make` returns.
    pub fn resize_with(&mut self, new_len: usize, mut make: impl FnMut() -> T) {
        self.truncate(new_len);
        self.reserve(new_len - self.len);
        while self.len < new_len {
            self.push_back(make());
        }
    }

    /// Shortens the queue, or fills it up with clones of `value`.
    pub fn resize(&mut self, new_len: usize, value: T)
    where
        T: Clone,
    {
        self.truncate(new_len);
        self.extend(core::iter::repeat_n(value, new_len - self.len));
    }

    /// Moves the first `n` elements to the back.
    #[track_caller]
    pub fn rotate_left(&mut self, n: usize) {
        assert!(n <= self.len());
        let towards_back = n <= self.len - n;
        for _ in 0..n.min(self.len - n) {
            match if towards_back { self.pop_front() } else { self.pop_back() } {
                Some(element) if towards_back => self.push_back(element),
                Some(element) => self.push_front(element),
                None => {}
            }
        }
    }

    /// Moves the last `n` elements to the front.
    #[track_caller]
    pub fn rotate_right(&mut self, n: usize) {
        assert!(n <= self.len());
        self.rotate_left(self.len - n);
    }

    pub(super) unsafe fn drop_range(&mut self, range: Range<usize>) {
        let (first, second) = self.runs(range);
        let _runs = (DropRun(first), DropRun(second));
    }

    /// Joins the elements on both sides of `hole`, which lies among `len` places.
    pub(super) fn close_hole(&mut self, hole: Range<usize>, len: usize) {
        let width = hole.end - hole.start;
        if hole.start < len - hole.end {
            self.shift(0..hole.start, width);
            self.head = self.slot(width);
        } else {
            self.shift(hole.end..len, hole.start);
        }
        self.len = len - width;
    }

    /// Moves the bytes of a range of places so that it starts at `to`.
    fn shift(&mut self, range: Range<usize>, to: usize) {
        let count = range.end - range.start;
        for step in 0..count {
            let i = if to < range.start { step } else { count - 1 - step };
            // SAFETY: both places lie in the buffer.
            unsafe { ptr::copy(self.at(range.start + i), self.at(to + i), 1) };
        }
    }
}
