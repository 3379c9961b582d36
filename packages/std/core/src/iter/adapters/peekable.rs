//! An iterator with one item of lookahead.

use super::{add_hints, SizeHint};
use crate::iter::FusedIterator;

/// The iterator of `Iterator::peekable`.
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Peekable<I: Iterator> {
    iter: I,
    /// What `next` returned when it was called ahead of time.
    peeked: Option<Option<I::Item>>,
}

impl<I: Iterator> Peekable<I> {
    #[inline]
    pub(crate) fn new(iter: I) -> Self {
        Peekable { iter, peeked: None }
    }

    /// The next item, which stays in the iterator.
    #[inline]
    pub fn peek(&mut self) -> Option<&I::Item> {
        Some(some!(self.peek_mut()))
    }

    /// The mutable form of `peek`.
    #[inline]
    pub fn peek_mut(&mut self) -> Option<&mut I::Item> {
        if let None = self.peeked {
            self.peeked = Some(self.iter.next());
        }
        match &mut self.peeked {
            Some(Some(item)) => Some(item),
            _ => None,
        }
    }

    /// Takes the next item only if it passes a test.
    pub fn next_if(&mut self, test: impl FnOnce(&I::Item) -> bool) -> Option<I::Item> {
        if test(some!(self.peek())) {
            self.next()
        } else {
            None
        }
    }

    /// Takes the next item only if it equals `expected`.
    pub fn next_if_eq<T: ?Sized>(&mut self, expected: &T) -> Option<I::Item>
    where
        I::Item: PartialEq<T>,
    {
        self.next_if(|item| *item == *expected)
    }

    /// Hands the next item to `f`, and puts back what it returns as an error.
    pub fn next_if_map<R>(&mut self, f: impl FnOnce(I::Item) -> Result<R, I::Item>) -> Option<R> {
        self.peeked = Some(match self.next().map(f) {
            Some(Ok(result)) => return Some(result),
            Some(Err(item)) => Some(item),
            None => None,
        });
        None
    }

    /// Lends the next item to `f`, and drops it if `f` returns a result.
    pub fn next_if_map_mut<R>(&mut self, f: impl FnOnce(&mut I::Item) -> Option<R>) -> Option<R> {
        self.next_if_map(|mut item| f(&mut item).ok_or(item))
    }
}

impl<I: Iterator> Iterator for Peekable<I> {
    type Item = I::Item;

    #[inline]
    fn next(&mut self) -> Option<I::Item> {
        match self.peeked.take() {
            Some(item) => item,
            None => self.iter.next(),
        }
    }

    fn size_hint(&self) -> SizeHint {
        match self.peeked {
            Some(None) => (0, Some(0)),
            Some(Some(_)) => add_hints((1, Some(1)), self.iter.size_hint()),
            None => self.iter.size_hint(),
        }
    }
}

impl<I: DoubleEndedIterator> DoubleEndedIterator for Peekable<I> {
    fn next_back(&mut self) -> Option<I::Item> {
        match &mut self.peeked {
            Some(None) => None,
            Some(first) => self.iter.next_back().or_else(|| first.take()),
            None => self.iter.next_back(),
        }
    }
}

impl<I: ExactSizeIterator> ExactSizeIterator for Peekable<I> {}
impl<I: FusedIterator> FusedIterator for Peekable<I> {}
