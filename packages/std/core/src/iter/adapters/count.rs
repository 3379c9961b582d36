//! Adapters that go by the positions of items.

use super::{shorter_hint, SizeHint};
use crate::iter::{FusedIterator, Repeat, RepeatWith};
use crate::mem;

/// The iterator of `Iterator::enumerate`.
#[derive(Clone, Debug, Default)]
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Enumerate<I> {
    pub(crate) iter: I,
    pub(crate) count: usize,
}

impl<I: Iterator> Iterator for Enumerate<I> {
    type Item = (usize, I::Item);

    #[inline]
    fn next(&mut self) -> Option<(usize, I::Item)> {
        let item = some!(self.iter.next());
        let index = self.count;
        self.count = index + 1;
        Some((index, item))
    }

    #[inline]
    fn size_hint(&self) -> SizeHint {
        self.iter.size_hint()
    }

    fn nth(&mut self, n: usize) -> Option<(usize, I::Item)> {
        let item = some!(self.iter.nth(n));
        let index = self.count + n;
        self.count = index + 1;
        Some((index, item))
    }

    fn count(self) -> usize {
        self.iter.count()
    }
}

impl<I: ExactSizeIterator + DoubleEndedIterator> DoubleEndedIterator for Enumerate<I> {
    #[inline]
    fn next_back(&mut self) -> Option<(usize, I::Item)> {
        let item = some!(self.iter.next_back());
        Some((self.count + self.iter.len(), item))
    }

    fn nth_back(&mut self, n: usize) -> Option<(usize, I::Item)> {
        let item = some!(self.iter.nth_back(n));
        Some((self.count + self.iter.len(), item))
    }
}

/// The iterator of `Iterator::skip`.
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Skip<I> {
    pub(crate) iter: I,
    pub(crate) n: usize,
}

impl<I: Iterator> Iterator for Skip<I> {
    type Item = I::Item;

    #[inline]
    fn next(&mut self) -> Option<I::Item> {
        match self.n {
            0 => self.iter.next(),
            n => {
                self.n = 0;
                self.iter.nth(n)
            }
        }
    }

    #[inline]
    fn size_hint(&self) -> SizeHint {
        let (lower, upper) = self.iter.size_hint();
        let upper = match upper {
            Some(upper) => Some(upper.saturating_sub(self.n)),
            None => None,
        };
        (lower.saturating_sub(self.n), upper)
    }

    fn nth(&mut self, n: usize) -> Option<I::Item> {
        if self.n > 0 {
            some!(self.iter.nth(mem::replace(&mut self.n, 0) - 1));
        }
        self.iter.nth(n)
    }
}

impl<I: DoubleEndedIterator + ExactSizeIterator> DoubleEndedIterator for Skip<I> {
    fn next_back(&mut self) -> Option<I::Item> {
        if self.iter.len() > self.n {
            self.iter.next_back()
        } else {
            None
        }
    }
}

/// The iterator of `Iterator::take`.
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Take<I> {
    pub(crate) iter: I,
    pub(crate) n: usize,
}

impl<I: Iterator> Iterator for Take<I> {
    type Item = I::Item;

    #[inline]
    fn next(&mut self) -> Option<I::Item> {
        if self.n == 0 {
            return None;
        }
        self.n -= 1;
        self.iter.next()
    }

    #[inline]
    fn size_hint(&self) -> SizeHint {
        shorter_hint(self.iter.size_hint(), (self.n, Some(self.n)))
    }

    fn nth(&mut self, n: usize) -> Option<I::Item> {
        if n < self.n {
            self.n -= n + 1;
            return self.iter.nth(n);
        }
        if self.n > 0 {
            self.iter.nth(mem::replace(&mut self.n, 0) - 1);
        }
        None
    }
}

impl<I: DoubleEndedIterator + ExactSizeIterator> DoubleEndedIterator for Take<I> {
    fn next_back(&mut self) -> Option<I::Item> {
        if self.n == 0 {
            return None;
        }
        let beyond = self.iter.len().saturating_sub(self.n);
        self.n -= 1;
        self.iter.nth_back(beyond)
    }
}

impl<T: Clone> DoubleEndedIterator for Take<Repeat<T>> {
    fn next_back(&mut self) -> Option<T> {
        self.next()
    }
}

impl<T: Clone> ExactSizeIterator for Take<Repeat<T>> {}
impl<F: FnMut() -> A, A> ExactSizeIterator for Take<RepeatWith<F>> {}

/// The iterator of `Iterator::step_by`.
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct StepBy<I> {
    iter: I,
    /// The number of items between two that are yielded.
    gap: usize,
    /// The number before the next one: none at first, and then `gap`.
    next_gap: usize,
}

impl<I> StepBy<I> {
    #[inline]
    pub(crate) fn new(iter: I, step: usize) -> Self {
        assert!(step != 0);
        StepBy { iter, gap: step - 1, next_gap: 0 }
    }

    /// How many of `len` items are yielded.
    fn yielded(&self, len: usize) -> usize {
        if len > self.next_gap {
            1 + (len - self.next_gap - 1) / (self.gap + 1)
        } else {
            0
        }
    }
}

impl<I: Iterator> Iterator for StepBy<I> {
    type Item = I::Item;

    #[inline]
    fn next(&mut self) -> Option<I::Item> {
        let gap = self.next_gap;
        self.next_gap = self.gap;
        self.iter.nth(gap)
    }

    fn size_hint(&self) -> SizeHint {
        match self.iter.size_hint() {
            (lower, Some(upper)) => (self.yielded(lower), Some(self.yielded(upper))),
            (lower, None) => (self.yielded(lower), None),
        }
    }
}

impl<I: DoubleEndedIterator + ExactSizeIterator> DoubleEndedIterator for StepBy<I> {
    fn next_back(&mut self) -> Option<I::Item> {
        let len = self.iter.len();
        self.iter.nth_back(if len > self.next_gap { (len - self.next_gap - 1) % (self.gap + 1) } else { len })
    }
}

macro_rules! inherit_markers {
    ($($Adapter:ident)*) => {$(
        impl<I: ExactSizeIterator> ExactSizeIterator for $Adapter<I> {}
        impl<I: FusedIterator> FusedIterator for $Adapter<I> {}
    )*};
}

inherit_markers!(Enumerate Skip Take);

impl<I: ExactSizeIterator> ExactSizeIterator for StepBy<I> {}
