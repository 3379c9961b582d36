//! `Vec`, a growable array.

mod drain;
mod edit;
mod extend;
mod into_iter;
mod traits;

use core::intrinsics::{aggregate_raw_ptr, forget, offset, read_via_copy, wrapping_add, write_via_move};
use core::mem::MaybeUninit;
use core::ops::{Deref, DerefMut};
use core::ptr;

pub use self::drain::{Drain, ExtractIf, Splice};
pub use self::extend::from_elem;
pub(crate) use self::extend::CloneMany;
pub use self::into_iter::IntoIter;
use crate::boxed::Box;
use crate::buffer::{Buffer, Growth};
use crate::collections::TryReserveError;

/// A growable array on the heap. The first `len` places of its buffer hold values.
#[rustc_diagnostic_item = "Vec"]
pub struct Vec<T> {
    buffer: Buffer<T>,
    len: usize,
}

impl<T> Vec<T> {
    /// An empty vector. It allocates nothing.
    #[inline]
    pub const fn new() -> Self {
        Vec { buffer: Buffer::new(), len: 0 }
    }

    /// An empty vector with room for `capacity` elements.
    #[inline]
    pub fn with_capacity(capacity: usize) -> Self {
        Vec { buffer: Buffer::with_capacity(capacity), len: 0 }
    }

    /// Takes ownership of an allocation for `capacity` elements, the first `len` of them filled.
    #[inline]
    pub unsafe fn from_raw_parts(ptr: *mut T, len: usize, capacity: usize) -> Self {
        Vec { buffer: Buffer::from_raw_parts(ptr, capacity), len }
    }

    /// Gives up ownership, and returns the pointer, the length and the capacity.
    pub fn into_raw_parts(self) -> (*mut T, usize, usize) {
        let parts = (self.buffer.start(), self.len, self.buffer.block.capacity);
        forget(self);
        parts
    }

    /// The number of elements.
    #[inline]
    pub const fn len(&self) -> usize {
        self.len
    }

    /// Whether there are no elements.
    #[inline]
    pub const fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// How many elements fit before the vector has to grow.
    #[inline]
    pub const fn capacity(&self) -> usize {
        self.buffer.block.capacity
    }

    /// Makes room for at least `additional` more elements.
    #[inline]
    pub fn reserve(&mut self, additional: usize) {
        self.buffer.reserve(self.len, additional);
    }

    /// As `reserve`, with no room to spare.
    pub fn reserve_exact(&mut self, additional: usize) {
        self.buffer.reserve_exact(self.len, additional);
    }

    /// As `reserve`, with an error in place of a panic or an abort.
    pub fn try_reserve(&mut self, additional: usize) -> Result<(), TryReserveError> {
        self.buffer.try_reserve(self.len, additional, Growth::Amortized)
    }

    /// As `reserve_exact`, with an error in place of a panic or an abort.
    pub fn try_reserve_exact(&mut self, additional: usize) -> Result<(), TryReserveError> {
        self.buffer.try_reserve(self.len, additional, Growth::Exact)
    }

    /// Frees all spare room.
    pub fn shrink_to_fit(&mut self) {
        self.buffer.shrink_to(self.len);
    }

    /// Frees the spare room past `min_capacity`.
    pub fn shrink_to(&mut self, min_capacity: usize) {
        self.buffer.shrink_to(self.len.max(min_capacity));
    }

    /// The elements in a box, with no spare room.
    pub fn into_boxed_slice(mut self) -> Box<[T]> {
        self.shrink_to_fit();
        let elements: *mut [T] = aggregate_raw_ptr(self.buffer.start(), self.len);
        forget(self);
        // SAFETY: the allocation now holds exactly the elements.
        unsafe { Box::from_raw(elements) }
    }

    /// Keeps the elements alive for good.
    pub fn leak<'a>(self) -> &'a mut [T] {
        let (start, len, _) = self.into_raw_parts();
        // SAFETY: nothing else owns the elements now.
        unsafe { core::slice::from_raw_parts_mut(start, len) }
    }

    /// The elements.
    #[inline]
    pub const fn as_slice(&self) -> &[T] {
        // SAFETY: the first `len` places hold values.
        unsafe { &*aggregate_raw_ptr::<*const [T], _, _>(self.buffer.start() as *const T, self.len) }
    }

    /// The elements, to change.
    #[inline]
    pub const fn as_mut_slice(&mut self) -> &mut [T] {
        // SAFETY: the first `len` places hold values.
        unsafe { &mut *aggregate_raw_ptr::<*mut [T], _, _>(self.buffer.start(), self.len) }
    }

    /// Where the elements start.
    #[inline]
    pub const fn as_ptr(&self) -> *const T {
        self.buffer.start()
    }

    /// Where the elements start, to change them.
    #[inline]
    pub const fn as_mut_ptr(&mut self) -> *mut T {
        self.buffer.start()
    }

    /// Declares that exactly the first `new_len` places hold values.
    #[inline]
    pub unsafe fn set_len(&mut self, new_len: usize) {
        self.len = new_len;
    }

    /// The room after the elements.
    pub fn spare_capacity_mut(&mut self) -> &mut [MaybeUninit<T>] {
        // SAFETY: the places from `len` to the capacity are allocated.
        unsafe { core::slice::from_raw_parts_mut(self.at(self.len).cast(), self.capacity() - self.len) }
    }

    /// Adds `value` at the end.
    #[inline]
    pub fn push(&mut self, value: T) {
        let len = self.len;
        if len == self.buffer.block.capacity {
            self.buffer.reserve(len, 1);
        }
        // SAFETY: there is room at `len`.
        unsafe { write_via_move(offset(self.buffer.start(), len), value) };
        self.len = wrapping_add(len, 1);
    }

    /// Adds `value` at the end, and returns it in its place.
    pub fn push_mut(&mut self, value: T) -> &mut T {
        let index = self.len;
        self.push(value);
        &mut self[index]
    }

    /// Takes the last element.
    #[inline]
    pub fn pop(&mut self) -> Option<T> {
        if self.len == 0 {
            return None;
        }
        self.len -= 1;
        // SAFETY: the place held a value, and is no longer counted.
        Some(unsafe { read_via_copy(self.at(self.len)) })
    }

    /// Takes the last element if `accept` holds for it.
    pub fn pop_if(&mut self, accept: impl FnOnce(&mut T) -> bool) -> Option<T> {
        if accept(self.last_mut()?) {
            self.pop()
        } else {
            None
        }
    }

    /// Drops the elements from `len` on.
    pub fn truncate(&mut self, len: usize) {
        if len < self.len {
            let count = self.len - len;
            self.len = len;
            // SAFETY: these places held values, and are no longer counted.
            unsafe { ptr::drop_in_place(ptr::slice_from_raw_parts_mut(self.at(len), count)) };
        }
    }

    /// Drops every element, and keeps the room.
    #[inline]
    pub fn clear(&mut self) {
        self.truncate(0);
    }

    /// The place at `index`, which is at most the capacity.
    #[inline]
    unsafe fn at(&self, index: usize) -> *mut T {
        offset(self.buffer.start(), index)
    }

    /// Gives up the elements without dropping them.
    pub(crate) fn into_buffer(self) -> Buffer<T> {
        // SAFETY: the vector is forgotten, so the buffer has one owner.
        let buffer = unsafe { read_via_copy(&self.buffer) };
        forget(self);
        buffer
    }
}

impl<T, const N: usize> Vec<[T; N]> {
    /// The elements of all the arrays, in the same memory.
    pub fn into_flattened(self) -> Vec<T> {
        let (start, len, capacity) = self.into_raw_parts();
        let len = len.checked_mul(N).expect("vec len overflow");
        // SAFETY: an array is laid out as its elements.
        unsafe { Vec::from_raw_parts(start.cast(), len, capacity.saturating_mul(N)) }
    }
}

impl<T> Deref for Vec<T> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        // SAFETY: the first `len` places hold values.
        unsafe { &*aggregate_raw_ptr::<*const [T], _, _>(self.buffer.start() as *const T, self.len) }
    }
}

impl<T> DerefMut for Vec<T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [T] {
        // SAFETY: the first `len` places hold values.
        unsafe { &mut *aggregate_raw_ptr::<*mut [T], _, _>(self.buffer.start(), self.len) }
    }
}

unsafe impl<#[may_dangle] T> Drop for Vec<T> {
    #[inline]
    fn drop(&mut self) {
        // SAFETY: the first `len` places hold values, and the memory is freed after them.
        unsafe {
            let _memory = self.buffer.memory();
            ptr::drop_in_place(aggregate_raw_ptr::<*mut [T], _, _>(self.buffer.start(), self.len))
        }
    }
}
