//! Filling a vector from iterators, slices and repeated values.

use core::intrinsics::{offset, read_via_copy, write_bytes, write_via_move};
use core::slice;

use super::Vec;

impl<T: Clone> Vec<T> {
    /// Adds clones of `elements` at the end.
    #[inline]
    pub fn extend_from_slice(&mut self, elements: &[T]) {
        T::append_clones(self, elements);
    }

    /// Shortens the vector, or fills it up with clones of `value`.
    pub fn resize(&mut self, new_len: usize, value: T) {
        if new_len <= self.len {
            self.truncate(new_len);
        } else {
            self.reserve(new_len - self.len);
            // SAFETY: there is room for `new_len`, which is more than the length.
            unsafe { T::fill_up(self, new_len, value) };
        }
    }
}

/// What `vec![element; count]` calls.
#[doc(hidden)]
pub fn from_elem<T: Clone>(element: T, count: usize) -> Vec<T> {
    let mut vec = Vec::with_capacity(count);
    if count > 0 {
        // SAFETY: there is room for `count`, which is more than the length.
        unsafe { T::fill_up(&mut vec, count, element) };
    }
    vec
}

/// Cloning many values at once. Only types whose clone is known to be a copy specialize it, since a type that is
/// `Copy` may still count its clones, or be `Copy` for some lifetimes only.
pub(crate) trait CloneMany: Clone {
    fn clone_all(elements: &[Self]) -> Vec<Self>;

    fn append_clones(vec: &mut Vec<Self>, elements: &[Self]);

    unsafe fn fill_up(vec: &mut Vec<Self>, len: usize, value: Self);
}

impl<T: Clone> CloneMany for T {
    default fn clone_all(elements: &[T]) -> Vec<T> {
        let mut vec = Vec::with_capacity(elements.len());
        while vec.len < elements.len() {
            // SAFETY: there is room for as many as there are elements.
            unsafe { write_via_move(vec.at(vec.len), T::clone(&*offset(elements.as_ptr(), vec.len))) };
            vec.len += 1;
        }
        vec
    }

    default fn append_clones(vec: &mut Vec<T>, mut elements: &[T]) {
        vec.buffer.reserve(vec.len, elements.len());
        while let [element, rest @ ..] = elements {
            vec.push(T::clone(element));
            elements = rest;
        }
    }

    default unsafe fn fill_up(vec: &mut Vec<T>, len: usize, value: T) {
        while vec.len + 1 < len {
            write_via_move(vec.at(vec.len), value.clone());
            vec.len += 1;
        }
        write_via_move(vec.at(vec.len), value);
        vec.len += 1;
    }
}

macro_rules! clone_by_copying {
    ($($Plain:ty),*) => {$(
        impl CloneMany for $Plain {
            fn clone_all(elements: &[$Plain]) -> Vec<$Plain> {
                let mut vec = Vec::with_capacity(elements.len());
                Self::append_clones(&mut vec, elements);
                vec
            }

            #[inline]
            fn append_clones(vec: &mut Vec<$Plain>, elements: &[$Plain]) {
                // SAFETY: the type is `Copy`.
                unsafe { vec.append_bitwise(elements.as_ptr(), elements.len()) }
            }

            unsafe fn fill_up(vec: &mut Vec<$Plain>, len: usize, value: $Plain) {
                let bytes = &raw const value as *const u8;
                fill_with_pattern(vec.at(vec.len) as *mut u8, len - vec.len, bytes, size_of::<$Plain>());
                vec.len = len;
            }
        }
    )*};
}

clone_by_copying!(bool, char, u8, u16, u32, u64, usize, i8, i16, i32, i64, isize, f32, f64);

/// Writes `count` (at least one) copies of `size` bytes, doubling the filled part with each step.
unsafe fn fill_with_pattern(start: *mut u8, count: usize, pattern: *const u8, size: usize) {
    if size == 1 {
        return write_bytes(start, read_via_copy(pattern), count);
    }
    start.copy_from_nonoverlapping(pattern, size);
    let (mut filled, total) = (size, size * count);
    while filled < total {
        let step = if filled < total - filled { filled } else { total - filled };
        start.add(filled).copy_from_nonoverlapping(start, step);
        filled += step;
    }
}

impl<T> Extend<T> for Vec<T> {
    fn extend<I: IntoIterator<Item = T>>(&mut self, items: I) {
        let mut items = items.into_iter();
        self.reserve(items.size_hint().0);
        while let Some(item) = items.next() {
            self.push(item);
        }
    }
}

impl<T> FromIterator<T> for Vec<T> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        let mut items = items.into_iter();
        let mut vec = Vec::with_capacity(items.size_hint().0);
        while let Some(item) = items.next() {
            vec.push(item);
        }
        vec
    }
}

impl<'a, T: Copy + 'a> Extend<&'a T> for Vec<T> {
    fn extend<I: IntoIterator<Item = &'a T>>(&mut self, items: I) {
        items.into_iter().copy_into(self);
    }
}

/// Copies what an iterator of references points to; a slice's iterator does it in one step.
trait CopyInto<'a, T> {
    fn copy_into(self, vec: &mut Vec<T>);
}

impl<'a, T: Copy + 'a, I: Iterator<Item = &'a T>> CopyInto<'a, T> for I {
    default fn copy_into(self, vec: &mut Vec<T>) {
        vec.reserve(self.size_hint().0);
        for item in self {
            vec.push(*item);
        }
    }
}

impl<'a, T: Copy + 'a> CopyInto<'a, T> for slice::Iter<'a, T> {
    fn copy_into(self, vec: &mut Vec<T>) {
        let elements = self.as_slice();
        // SAFETY: `T` is `Copy`.
        unsafe { vec.append_bitwise(elements.as_ptr(), elements.len()) }
    }
}
