//! Adapters that change the direction or the end of an iterator.

use super::{hint_of, SizeHint};
use crate::iter::FusedIterator;

/// The iterator of `Iterator::rev`.
#[derive(Clone, Debug, Default)]
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Rev<I> {
    pub(crate) iter: I,
}

impl<I: DoubleEndedIterator> Iterator for Rev<I> {
    type Item = I::Item;

    #[inline]
    fn next(&mut self) -> Option<I::Item> {
        self.iter.next_back()
    }

    #[inline]
    fn size_hint(&self) -> SizeHint {
        self.iter.size_hint()
    }

    fn nth(&mut self, n: usize) -> Option<I::Item> {
        self.iter.nth_back(n)
    }
}

impl<I: DoubleEndedIterator> DoubleEndedIterator for Rev<I> {
    #[inline]
    fn next_back(&mut self) -> Option<I::Item> {
        self.iter.next()
    }

    fn nth_back(&mut self, n: usize) -> Option<I::Item> {
        self.iter.nth(n)
    }
}

impl<I: ExactSizeIterator + DoubleEndedIterator> ExactSizeIterator for Rev<I> {
    fn len(&self) -> usize {
        self.iter.len()
    }
}

impl<I: FusedIterator + DoubleEndedIterator> FusedIterator for Rev<I> {}

/// The iterator of `Iterator::cycle`.
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Cycle<I> {
    original: I,
    iter: I,
}

impl<I: Clone> Cycle<I> {
    pub(crate) fn new(iter: I) -> Self {
        Cycle { original: iter.clone(), iter }
    }
}

impl<I: Clone + Iterator> Iterator for Cycle<I> {
    type Item = I::Item;

    #[inline]
    fn next(&mut self) -> Option<I::Item> {
        if let Some(item) = self.iter.next() {
            return Some(item);
        }
        self.iter = self.original.clone();
        self.iter.next()
    }

    fn size_hint(&self) -> SizeHint {
        match self.original.size_hint() {
            (0, Some(0)) => (0, Some(0)),
            (0, _) => (0, None),
            _ => (usize::MAX, None),
        }
    }
}

impl<I: Clone + Iterator> FusedIterator for Cycle<I> {}

/// The iterator of `Iterator::fuse`.
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Fuse<I> {
    /// `None` once the iterator has ended.
    iter: Option<I>,
}

impl<I> Fuse<I> {
    #[inline]
    pub(crate) fn new(iter: I) -> Self {
        Fuse { iter: Some(iter) }
    }
}

/// Calls a method of the inner iterator, and drops that when it has nothing more.
macro_rules! fused {
    ($this:ident.$($call:tt)*) => {{
        let item = some!(&mut $this.iter).$($call)*;
        if let None = item {
            $this.iter = None;
        }
        item
    }};
}

impl<I: Iterator> Iterator for Fuse<I> {
    type Item = I::Item;

    #[inline]
    fn next(&mut self) -> Option<I::Item> {
        fused!(self.next())
    }

    #[inline]
    fn size_hint(&self) -> SizeHint {
        hint_of(&self.iter)
    }

    fn nth(&mut self, n: usize) -> Option<I::Item> {
        fused!(self.nth(n))
    }
}

impl<I: DoubleEndedIterator> DoubleEndedIterator for Fuse<I> {
    #[inline]
    fn next_back(&mut self) -> Option<I::Item> {
        fused!(self.next_back())
    }
}

impl<I: Default> Default for Fuse<I> {
    fn default() -> Self {
        Fuse::new(I::default())
    }
}

impl<I: ExactSizeIterator> ExactSizeIterator for Fuse<I> {}
impl<I: Iterator> FusedIterator for Fuse<I> {}
