//! The iterator that owns a vector's elements.

use core::fmt;
use core::intrinsics::{offset, read_via_copy, wrapping_add};
use core::iter::FusedIterator;
use core::{ptr, slice};

use super::Vec;
use crate::buffer::Buffer;

/// Moves the elements out of a vector. Those from `front` to `back` are left.
pub struct IntoIter<T> {
    buffer: Buffer<T>,
    front: usize,
    back: usize,
}

impl<T> IntoIterator for Vec<T> {
    type Item = T;
    type IntoIter = IntoIter<T>;

    #[inline]
    fn into_iter(self) -> IntoIter<T> {
        IntoIter { front: 0, back: self.len, buffer: self.into_buffer() }
    }
}

__iterate_by!(iter: ['a, T] &'a Vec<T> => slice::Iter<'a, T>, &'a T);
__iterate_by!(iter_mut: ['a, T] &'a mut Vec<T> => slice::IterMut<'a, T>, &'a mut T);

impl<T> IntoIter<T> {
    /// The elements that are left.
    pub fn as_slice(&self) -> &[T] {
        // SAFETY: they have not been moved out.
        unsafe { &*self.rest() }
    }

    /// The elements that are left, to change.
    pub fn as_mut_slice(&mut self) -> &mut [T] {
        // SAFETY: they have not been moved out.
        unsafe { &mut *self.rest() }
    }

    #[inline]
    fn rest(&self) -> *mut [T] {
        // SAFETY: `front` is within the buffer.
        ptr::slice_from_raw_parts_mut(unsafe { offset(self.buffer.start(), self.front) }, self.back - self.front)
    }
}

impl<T> Iterator for IntoIter<T> {
    type Item = T;

    #[inline]
    fn next(&mut self) -> Option<T> {
        let index = self.front;
        if index == self.back {
            return None;
        }
        self.front = wrapping_add(index, 1);
        // SAFETY: the place held a value, and is no longer counted.
        Some(unsafe { read_via_copy(offset(self.buffer.start(), index)) })
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        let len = self.back - self.front;
        (len, Some(len))
    }
}

impl<T> DoubleEndedIterator for IntoIter<T> {
    #[inline]
    fn next_back(&mut self) -> Option<T> {
        if self.front == self.back {
            return None;
        }
        self.back -= 1;
        // SAFETY: the place held a value, and is no longer counted.
        Some(unsafe { read_via_copy(offset(self.buffer.start(), self.back)) })
    }
}

impl<T> ExactSizeIterator for IntoIter<T> {}
impl<T> FusedIterator for IntoIter<T> {}

unsafe impl<#[may_dangle] T> Drop for IntoIter<T> {
    fn drop(&mut self) {
        // SAFETY: they have not been moved out, and the memory is freed after them.
        unsafe {
            let _memory = self.buffer.memory();
            ptr::drop_in_place(self.rest())
        }
    }
}

impl<T: Clone> Clone for IntoIter<T> {
    fn clone(&self) -> Self {
        self.as_slice().to_vec().into_iter()
    }
}

impl<T> Default for IntoIter<T> {
    fn default() -> Self {
        Vec::new().into_iter()
    }
}

impl<T> AsRef<[T]> for IntoIter<T> {
    fn as_ref(&self) -> &[T] {
        self.as_slice()
    }
}

impl<T: fmt::Debug> fmt::Debug for IntoIter<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("IntoIter").field(&self.as_slice()).finish()
    }
}
