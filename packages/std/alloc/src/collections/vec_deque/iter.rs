//! The iterators of `VecDeque`.

use core::iter::{Chain, FusedIterator};
use core::marker::PhantomData;
use core::ops::{Range, RangeBounds};
use core::ptr::NonNull;
use core::slice;

use super::VecDeque;

impl<T> VecDeque<T> {
    /// The elements, from front to back.
    pub fn iter(&self) -> Iter<'_, T> {
        let (first, second) = self.as_slices();
        Iter { inner: first.iter().chain(second.iter()) }
    }

    /// As `iter`, to change.
    pub fn iter_mut(&mut self) -> IterMut<'_, T> {
        let (first, second) = self.as_mut_slices();
        IterMut { inner: first.iter_mut().chain(second.iter_mut()) }
    }

    /// The elements of `range`.
    #[track_caller]
    pub fn range<R: RangeBounds<usize>>(&self, range: R) -> Iter<'_, T> {
        let (first, second) = self.runs(core::slice::range(range, ..self.len));
        // SAFETY: the places hold values.
        Iter { inner: unsafe { (*first).iter().chain((*second).iter()) } }
    }

    /// As `range`, to change.
    #[track_caller]
    pub fn range_mut<R: RangeBounds<usize>>(&mut self, range: R) -> IterMut<'_, T> {
        let (first, second) = self.runs(core::slice::range(range, ..self.len));
        // SAFETY: the places hold values, and the runs lie apart.
        IterMut { inner: unsafe { (*first).iter_mut().chain((*second).iter_mut()) } }
    }

    /// Takes the elements of `range` out. Those that are not consumed are dropped.
    #[track_caller]
    pub fn drain<R: RangeBounds<usize>>(&mut self, range: R) -> Drain<'_, T> {
        let (hole, len) = (core::slice::range(range, ..self.len), self.len);
        // Forgetting the iterator then leaks elements, but never shows a moved one.
        self.len = hole.start;
        Drain { left: hole.clone(), hole: Hole { queue: NonNull::from(self), hole, len }, borrow: PhantomData }
    }
}

/// The iterator of `VecDeque::iter`.
pub struct Iter<'a, T: 'a> {
    inner: Chain<slice::Iter<'a, T>, slice::Iter<'a, T>>,
}

__project_iterator!(both ['a, T] Iter<'a, T> => &'a T, |item| item);
__cloneable_iterator!(Iter<T>, debug: T);
__iterate_by!(iter: ['a, T] &'a VecDeque<T> => Iter<'a, T>, &'a T);

/// The iterator of `VecDeque::iter_mut`.
#[derive(Debug)]
pub struct IterMut<'a, T: 'a> {
    inner: Chain<slice::IterMut<'a, T>, slice::IterMut<'a, T>>,
}

__project_iterator!(both ['a, T] IterMut<'a, T> => &'a mut T, |item| item);
__iterate_by!(iter_mut: ['a, T] &'a mut VecDeque<T> => IterMut<'a, T>, &'a mut T);

__empty_by_default!([T] Iter<'_, T> { inner } [T] IterMut<'_, T> { inner });

pop_from_both_ends!(VecDeque);

/// The iterator of `VecDeque::drain`.
pub struct Drain<'a, T: 'a> {
    left: Range<usize>,
    hole: Hole<T>,
    borrow: PhantomData<&'a T>,
}

unsafe impl<T: Send> Send for Drain<'_, T> {}
unsafe impl<T: Sync> Sync for Drain<'_, T> {}

/// Places among the first `len` of a queue that hold no values. Dropping it closes them.
struct Hole<T> {
    queue: NonNull<VecDeque<T>>,
    hole: Range<usize>,
    len: usize,
}

impl<T> Drop for Hole<T> {
    fn drop(&mut self) {
        // SAFETY: the `Drain` borrows the queue.
        unsafe { self.queue.as_mut() }.close_hole(self.hole.clone(), self.len);
    }
}

impl<T> Drop for Drain<'_, T> {
    fn drop(&mut self) {
        // SAFETY: nothing else owns the elements that are left.
        unsafe { self.hole.queue.as_mut().drop_range(self.left.clone()) }
    }
}

impl<T> Drain<'_, T> {
    fn take_at(&self, index: Option<usize>) -> Option<T> {
        // SAFETY: `left` yields each index once.
        Some(unsafe { self.hole.queue.as_ref().at(index?).read() })
    }
}

impl<T> Iterator for Drain<'_, T> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        let index = self.left.next();
        Drain::take_at(self, index)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.left.size_hint()
    }
}

impl<T> DoubleEndedIterator for Drain<'_, T> {
    fn next_back(&mut self) -> Option<T> {
        let index = self.left.next_back();
        Drain::take_at(self, index)
    }
}

impl<T> ExactSizeIterator for Drain<'_, T> {}
impl<T> FusedIterator for Drain<'_, T> {}

// SAFETY: the places that are left still hold their values.
__show_remaining! {
    [T] Drain<'_, T> where T: |self| self.left.clone().map(|index| unsafe { &*self.hole.queue.as_ref().at(index) });
}
