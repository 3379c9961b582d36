//! The iterators of `VecDeque`.

use core::iter::FusedIterator;
use core::marker::PhantomData;
use core::ops::{Range, RangeBounds};
use core::ptr::NonNull;
use core::{fmt, slice};

use super::VecDeque;

impl<T> VecDeque<T> {
    /// The elements, from front to back.
    pub fn iter(&self) -> Iter<'_, T> {
        let (first, second) = self.as_slices();
        Iter { first: first.iter(), second: second.iter() }
    }

    /// As `iter`, to change.
    pub fn iter_mut(&mut self) -> IterMut<'_, T> {
        let (first, second) = self.as_mut_slices();
        IterMut { first: first.iter_mut(), second: second.iter_mut() }
    }

    /// The elements of `range`.
    #[track_caller]
    pub fn range<R: RangeBounds<usize>>(&self, range: R) -> Iter<'_, T> {
        let (first, second) = self.runs(core::slice::range(range, ..self.len));
        // SAFETY: the places hold values.
        unsafe { Iter { first: (*first).iter(), second: (*second).iter() } }
    }

    /// As `range`, to change.
    #[track_caller]
    pub fn range_mut<R: RangeBounds<usize>>(&mut self, range: R) -> IterMut<'_, T> {
        let (first, second) = self.runs(core::slice::range(range, ..self.len));
        // SAFETY: the places hold values, and the runs lie apart.
        unsafe { IterMut { first: (*first).iter_mut(), second: (*second).iter_mut() } }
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

/// Defines an iterator over the two runs of a queue's buffer, which skips in constant time.
macro_rules! two_runs {
    ($(#[$doc:meta])* $Name:ident $method:ident $($mut:tt)?) => {
        $(#[$doc])*
        pub struct $Name<'a, T: 'a> {
            first: slice::$Name<'a, T>,
            second: slice::$Name<'a, T>,
        }

        impl<'a, T> Iterator for $Name<'a, T> {
            type Item = &'a $($mut)? T;

            #[inline]
            fn next(&mut self) -> Option<Self::Item> {
                match self.first.next() {
                    None => self.second.next(),
                    found => found,
                }
            }

            #[inline]
            fn size_hint(&self) -> (usize, Option<usize>) {
                let len = self.first.len() + self.second.len();
                (len, Some(len))
            }

            fn nth(&mut self, n: usize) -> Option<Self::Item> {
                let passed = self.first.len();
                self.first.nth(n).or_else(|| self.second.nth(n - passed))
            }

            fn last(mut self) -> Option<Self::Item> {
                self.next_back()
            }
        }

        impl<T> DoubleEndedIterator for $Name<'_, T> {
            #[inline]
            fn next_back(&mut self) -> Option<Self::Item> {
                match self.second.next_back() {
                    None => self.first.next_back(),
                    found => found,
                }
            }

            fn nth_back(&mut self, n: usize) -> Option<Self::Item> {
                let passed = self.second.len();
                self.second.nth_back(n).or_else(|| self.first.nth_back(n - passed))
            }
        }

        impl<T> ExactSizeIterator for $Name<'_, T> {}
        impl<T> FusedIterator for $Name<'_, T> {}

        impl<T: fmt::Debug> fmt::Debug for $Name<'_, T> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_tuple(stringify!($Name)).field(&self.first.as_slice()).field(&self.second.as_slice()).finish()
            }
        }

        __empty_by_default!([T] $Name<'_, T> { first, second });
        __iterate_by!($method: ['a, T] &'a $($mut)? VecDeque<T> => $Name<'a, T>, &'a $($mut)? T);
    };
}

two_runs! {
    /// The iterator of `VecDeque::iter`.
    Iter iter
}

two_runs! {
    /// The iterator of `VecDeque::iter_mut`.
    IterMut iter_mut mut
}

impl<T> Clone for Iter<'_, T> {
    fn clone(&self) -> Self {
        Iter { first: self.first.clone(), second: self.second.clone() }
    }
}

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
