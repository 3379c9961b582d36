//! A priority queue, kept as a binary max-heap.

use core::fmt;
use core::mem;
use core::ops::{Deref, DerefMut};
use core::slice;

use super::TryReserveError;
use crate::vec::{self, Vec};

/// A queue that yields its greatest element first. Pushing and popping take `O(log n)` time.
#[derive(Clone)]
pub struct BinaryHeap<T> {
    /// No element is greater than its parent, at `(index - 1) / 2`.
    data: Vec<T>,
}

impl<T> BinaryHeap<T> {
    /// An empty heap.
    pub const fn new() -> Self {
        BinaryHeap { data: Vec::new() }
    }

    /// An empty heap with room for `capacity` elements.
    pub fn with_capacity(capacity: usize) -> Self {
        BinaryHeap { data: Vec::with_capacity(capacity) }
    }

    /// The greatest element.
    pub fn peek(&self) -> Option<&T> {
        self.data.first()
    }

    /// The elements, in no useful order.
    pub fn iter(&self) -> Iter<'_, T> {
        Iter { inner: self.data.iter() }
    }

    /// Takes all the elements out, in no useful order.
    pub fn drain(&mut self) -> Drain<'_, T> {
        Drain { inner: self.data.drain(..) }
    }

    /// The elements, in no useful order.
    pub fn as_slice(&self) -> &[T] {
        &self.data
    }

    /// Takes the elements, in no useful order.
    pub fn into_vec(self) -> Vec<T> {
        self.data
    }

    /// The number of elements.
    pub fn len(&self) -> usize {
        self.data.len()
    }

    /// Whether there are no elements.
    pub fn is_empty(&self) -> bool {
        self.data.is_empty()
    }

    /// Drops every element.
    pub fn clear(&mut self) {
        self.data.clear()
    }

    /// How many elements fit before the heap has to grow.
    pub fn capacity(&self) -> usize {
        self.data.capacity()
    }

    /// Makes room for at least `additional` more elements.
    pub fn reserve(&mut self, additional: usize) {
        self.data.reserve(additional)
    }

    /// As `reserve`, with no room to spare.
    pub fn reserve_exact(&mut self, additional: usize) {
        self.data.reserve_exact(additional)
    }

    /// As `reserve`, with an error in place of a panic or an abort.
    pub fn try_reserve(&mut self, additional: usize) -> Result<(), TryReserveError> {
        self.data.try_reserve(additional)
    }

    /// As `reserve_exact`, with an error in place of a panic or an abort.
    pub fn try_reserve_exact(&mut self, additional: usize) -> Result<(), TryReserveError> {
        self.data.try_reserve_exact(additional)
    }

    /// Frees all spare room.
    pub fn shrink_to_fit(&mut self) {
        self.data.shrink_to_fit()
    }

    /// Frees the spare room past `min_capacity`.
    pub fn shrink_to(&mut self, min_capacity: usize) {
        self.data.shrink_to(min_capacity)
    }
}

impl<T: Ord> BinaryHeap<T> {
    /// Adds `item`.
    pub fn push(&mut self, item: T) {
        let index = self.data.len();
        self.data.push(item);
        raise(&mut self.data, index);
    }

    /// Takes the greatest element.
    pub fn pop(&mut self) -> Option<T> {
        if self.data.is_empty() {
            return None;
        }
        let greatest = self.data.swap_remove(0);
        // The element that came from the bottom most likely belongs there, so it goes all the way down before it is
        // compared with anything. That halves the comparisons.
        let mut index = 0;
        while let Some(child) = greater_child(&self.data, index) {
            self.data.swap(index, child);
            index = child;
        }
        raise(&mut self.data, index);
        Some(greatest)
    }

    /// The greatest element, to change. The heap is put in order when the result is dropped.
    pub fn peek_mut(&mut self) -> Option<PeekMut<'_, T>> {
        if self.is_empty() {
            None
        } else {
            Some(PeekMut { heap: self })
        }
    }

    /// Takes the elements, in ascending order.
    pub fn into_sorted_vec(mut self) -> Vec<T> {
        for end in (1..self.len()).rev() {
            self.data.swap(0, end);
            lower(&mut self.data[..end], 0);
        }
        self.data
    }

    /// Moves every element of `other` into this heap.
    pub fn append(&mut self, other: &mut Self) {
        if self.len() < other.len() {
            mem::swap(self, other);
        }
        for item in other.drain() {
            self.push(item);
        }
    }

    /// Keeps only the elements for which `keep` holds.
    pub fn retain<F: FnMut(&T) -> bool>(&mut self, keep: F) {
        struct Reorder<'a, T: Ord>(&'a mut Vec<T>);

        impl<T: Ord> Drop for Reorder<'_, T> {
            fn drop(&mut self) {
                heapify(self.0);
            }
        }

        Reorder(&mut self.data).0.retain(keep);
    }
}

fn greater_child<T: Ord>(data: &[T], index: usize) -> Option<usize> {
    if index >= data.len() / 2 {
        return None;
    }
    let left = 2 * index + 1;
    Some(if left + 1 < data.len() && data[left] <= data[left + 1] { left + 1 } else { left })
}

fn raise<T: Ord>(data: &mut [T], mut index: usize) {
    while index > 0 && data[index] > data[(index - 1) / 2] {
        data.swap(index, (index - 1) / 2);
        index = (index - 1) / 2;
    }
}

fn lower<T: Ord>(data: &mut [T], mut index: usize) {
    while let Some(child) = greater_child(data, index) {
        if data[index] >= data[child] {
            break;
        }
        data.swap(index, child);
        index = child;
    }
}

fn heapify<T: Ord>(data: &mut [T]) {
    for index in (0..data.len() / 2).rev() {
        lower(data, index);
    }
}

/// The greatest element of a heap, borrowed to change.
pub struct PeekMut<'a, T: Ord + 'a> {
    heap: &'a mut BinaryHeap<T>,
}

impl<'a, T: Ord> PeekMut<'a, T> {
    /// Takes the element out of the heap.
    pub fn pop(this: PeekMut<'a, T>) -> T {
        this.heap.pop().expect("a peeked heap is not empty")
    }
}

impl<T: Ord> Deref for PeekMut<'_, T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.heap.data[0]
    }
}

impl<T: Ord> DerefMut for PeekMut<'_, T> {
    fn deref_mut(&mut self) -> &mut T {
        &mut self.heap.data[0]
    }
}

impl<T: Ord> Drop for PeekMut<'_, T> {
    fn drop(&mut self) {
        lower(&mut self.heap.data, 0);
    }
}

impl<T: Ord + fmt::Debug> fmt::Debug for PeekMut<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("PeekMut").field(&**self).finish()
    }
}

impl<T: fmt::Debug> fmt::Debug for BinaryHeap<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.data.fmt(f)
    }
}

impl<T> Default for BinaryHeap<T> {
    fn default() -> Self {
        BinaryHeap::new()
    }
}

impl<T: Ord> From<Vec<T>> for BinaryHeap<T> {
    fn from(mut data: Vec<T>) -> Self {
        heapify(&mut data);
        BinaryHeap { data }
    }
}

impl<T: Ord, const N: usize> From<[T; N]> for BinaryHeap<T> {
    fn from(items: [T; N]) -> Self {
        Self::from(Vec::from(items))
    }
}

impl<T> From<BinaryHeap<T>> for Vec<T> {
    fn from(heap: BinaryHeap<T>) -> Self {
        heap.data
    }
}

impl<T: Ord> FromIterator<T> for BinaryHeap<T> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        Self::from(Vec::from_iter(items))
    }
}

impl<T: Ord> Extend<T> for BinaryHeap<T> {
    fn extend<I: IntoIterator<Item = T>>(&mut self, items: I) {
        for item in items {
            self.push(item);
        }
    }
}

impl<'a, T: Ord + Copy + 'a> Extend<&'a T> for BinaryHeap<T> {
    fn extend<I: IntoIterator<Item = &'a T>>(&mut self, items: I) {
        self.extend(items.into_iter().copied());
    }
}

impl<T> IntoIterator for BinaryHeap<T> {
    type Item = T;
    type IntoIter = IntoIter<T>;

    fn into_iter(self) -> IntoIter<T> {
        IntoIter { inner: self.data.into_iter() }
    }
}

__iterate_by!(iter: ['a, T] &'a BinaryHeap<T> => Iter<'a, T>, &'a T);

/// The iterator of `BinaryHeap::iter`.
pub struct Iter<'a, T: 'a> {
    inner: slice::Iter<'a, T>,
}

__project_iterator!(both ['a, T] Iter<'a, T> => &'a T, |item| item);
__cloneable_iterator!(Iter<T>, debug: T);

/// Moves the elements out of a heap, in no useful order.
#[derive(Clone, Debug)]
pub struct IntoIter<T> {
    inner: vec::IntoIter<T>,
}

__project_iterator!(both [T] IntoIter<T> => T, |item| item);

/// The iterator of `BinaryHeap::drain`.
#[derive(Debug)]
pub struct Drain<'a, T: 'a> {
    inner: vec::Drain<'a, T>,
}

__project_iterator!(both [T] Drain<'_, T> => T, |item| item);

__empty_by_default!([T] Iter<'_, T> { inner } [T] IntoIter<T> { inner });
