//! Iterators that take elements out of a borrowed vector.
//!
//! While one lives, the vector counts only the elements before the hole. So forgetting it, or a panic, can leak
//! elements but never shows a moved one.

use core::fmt;
use core::intrinsics::{copy, read_via_copy};
use core::marker::PhantomData;
use core::ops::{Range, RangeBounds};
use core::ptr::{self, NonNull};
use core::slice;

use super::Vec;

impl<T> Vec<T> {
    /// Takes the elements of `range` out. Those that are not consumed are dropped.
    #[track_caller]
    pub fn drain<R: RangeBounds<usize>>(&mut self, range: R) -> Drain<'_, T> {
        let Range { start, end } = core::slice::range(range, ..self.len);
        let rest = end..self.len;
        self.len = start;
        // SAFETY: the range held values, and the vector no longer counts them.
        let inner = unsafe { slice::from_raw_parts(self.at(start), end - start) }.iter();
        Drain { inner, tail: Tail { vec: NonNull::from(self), rest, borrow: PhantomData } }
    }

    /// Takes the elements of `range` out, and puts `replace_with` in their place when the result is dropped.
    #[track_caller]
    pub fn splice<R, I>(&mut self, range: R, replace_with: I) -> Splice<'_, I::IntoIter>
    where
        R: RangeBounds<usize>,
        I: IntoIterator<Item = T>,
    {
        Splice { inner: self.drain(range), replacement: replace_with.into_iter() }
    }

    /// Takes out, as it is advanced, each element of `range` for which `filter` holds.
    #[track_caller]
    pub fn extract_if<F, R>(&mut self, range: R, filter: F) -> ExtractIf<'_, T, F>
    where
        F: FnMut(&mut T) -> bool,
        R: RangeBounds<usize>,
    {
        let Range { start, end } = core::slice::range(range, ..self.len);
        ExtractIf { sieve: Sieve::new(self, start), end, filter }
    }
}

/// The elements after a hole in a vector. Dropping it closes the hole.
struct Tail<'a, T> {
    vec: NonNull<Vec<T>>,
    rest: Range<usize>,
    borrow: PhantomData<&'a ()>,
}

unsafe impl<T: Send> Send for Tail<'_, T> {}
unsafe impl<T: Sync> Sync for Tail<'_, T> {}

impl<T> Drop for Tail<'_, T> {
    fn drop(&mut self) {
        let count = self.rest.end - self.rest.start;
        // SAFETY: the vector is borrowed for `'a`, and `rest` holds values that it does not count.
        unsafe {
            let vec = self.vec.as_mut();
            copy(vec.at(self.rest.start), vec.at(vec.len), count);
            vec.len += count;
        }
    }
}

/// Goes through a vector once, keeping or taking each element.
pub(super) struct Sieve<'a, T> {
    tail: Tail<'a, T>,
    invariant: PhantomData<&'a mut T>,
}

impl<'a, T> Sieve<'a, T> {
    pub(super) fn new(vec: &'a mut Vec<T>, start: usize) -> Self {
        let rest = start..vec.len;
        vec.len = start;
        Sieve { tail: Tail { vec: NonNull::from(vec), rest, borrow: PhantomData }, invariant: PhantomData }
    }

    #[inline]
    pub(super) fn current(&mut self) -> Option<&mut T> {
        let Range { start, end } = self.tail.rest;
        // SAFETY: `rest` holds values.
        if start < end {
            Some(unsafe { &mut *self.tail.vec.as_ref().at(start) })
        } else {
            None
        }
    }

    pub(super) fn current_and_last_kept(&mut self) -> Option<(&mut T, &mut T)> {
        // SAFETY: the kept elements all lie before the current one.
        let kept = unsafe { self.tail.vec.as_mut() }.last_mut()?;
        Some((self.current()?, kept))
    }

    /// Keeps the current element, which must exist.
    #[inline]
    pub(super) fn keep(&mut self) {
        let element = self.take();
        // SAFETY: the vector is borrowed for `'a`; it has room, since the element just left it.
        unsafe { self.tail.vec.as_mut() }.push(element);
    }

    /// Takes the current element, which must exist.
    #[inline]
    pub(super) fn take(&mut self) -> T {
        self.tail.rest.start += 1;
        // SAFETY: the place held a value, and is no longer in `rest`.
        unsafe { read_via_copy(self.tail.vec.as_ref().at(self.tail.rest.start - 1)) }
    }
}

/// The iterator of `Vec::drain`.
pub struct Drain<'a, T: 'a> {
    inner: slice::Iter<'a, T>,
    tail: Tail<'a, T>,
}

unsafe impl<T: Send> Send for Drain<'_, T> {}
unsafe impl<T: Sync> Sync for Drain<'_, T> {}

// SAFETY: `inner` yields each element once, and nothing else owns it.
__project_iterator!(both [T] Drain<'_, T> => T, |element| unsafe { read_via_copy(element) });

impl<T> Drain<'_, T> {
    /// The elements that are left.
    pub fn as_slice(&self) -> &[T] {
        self.inner.as_slice()
    }
}

impl<T> AsRef<[T]> for Drain<'_, T> {
    fn as_ref(&self) -> &[T] {
        self.as_slice()
    }
}

impl<T> Drop for Drain<'_, T> {
    fn drop(&mut self) {
        // SAFETY: nothing else owns what `inner` has not yielded.
        unsafe { ptr::drop_in_place(self.inner.as_slice() as *const [T] as *mut [T]) }
    }
}

impl<T: fmt::Debug> fmt::Debug for Drain<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Drain").field(&self.as_slice()).finish()
    }
}

/// The iterator of `Vec::splice`.
pub struct Splice<'a, I: Iterator + 'a> {
    inner: Drain<'a, I::Item>,
    replacement: I,
}

__project_iterator!(both [I: Iterator] Splice<'_, I> => I::Item, |element| element);

impl<I: Iterator> Drop for Splice<'_, I> {
    fn drop(&mut self) {
        while self.inner.next().is_some() {}
        self.inner.inner = [].iter();
        let mut added: Vec<I::Item> = Vec::from_iter(&mut self.replacement);
        let tail = &mut self.inner.tail;
        let count = tail.rest.end - tail.rest.start;
        // SAFETY: the vector is borrowed for `'a`; the tail moves out of the way before the hole is filled.
        unsafe {
            let vec = tail.vec.as_mut();
            let start = vec.len + added.len;
            if start > tail.rest.start {
                vec.buffer.reserve(tail.rest.end, start - tail.rest.start);
                copy(vec.at(tail.rest.start), vec.at(start), count);
                tail.rest = start..start + count;
            }
            vec.append(&mut added);
        }
    }
}

impl<I: Iterator<Item: fmt::Debug> + fmt::Debug> fmt::Debug for Splice<'_, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Splice").field("drain", &self.inner).field("replace_with", &self.replacement).finish()
    }
}

/// The iterator of `Vec::extract_if`.
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct ExtractIf<'a, T, F> {
    sieve: Sieve<'a, T>,
    end: usize,
    filter: F,
}

__show_extract_if!(T, F);

impl<T, F: FnMut(&mut T) -> bool> Iterator for ExtractIf<'_, T, F> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        while self.sieve.tail.rest.start < self.end {
            if (self.filter)(self.sieve.current()?) {
                return Some(self.sieve.take());
            }
            self.sieve.keep();
        }
        None
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (0, Some(self.end - self.sieve.tail.rest.start))
    }
}
