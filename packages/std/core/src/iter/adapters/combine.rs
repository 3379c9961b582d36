//! Adapters over two iterators.

use super::{add_hints, hint_of, shorter_hint, SizeHint};
use crate::iter::FusedIterator;

/// The iterator of `Iterator::chain`.
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Chain<A, B> {
    // A half is dropped when iteration moves past it into the other.
    a: Option<A>,
    b: Option<B>,
}

/// The items of `first`, and then those of `second`.
pub fn chain<A: IntoIterator, B: IntoIterator<Item = A::Item>>(first: A, second: B) -> Chain<A::IntoIter, B::IntoIter> {
    Chain::new(first.into_iter(), second.into_iter())
}

impl<A, B> Chain<A, B> {
    #[inline]
    pub(crate) fn new(a: A, b: B) -> Self {
        Chain { a: Some(a), b: Some(b) }
    }
}

impl<A: Iterator, B: Iterator<Item = A::Item>> Iterator for Chain<A, B> {
    type Item = A::Item;

    #[inline]
    fn next(&mut self) -> Option<A::Item> {
        if let Some(first) = &mut self.a {
            if let Some(item) = first.next() {
                return Some(item);
            }
            self.a = None;
        }
        some!(&mut self.b).next()
    }

    fn size_hint(&self) -> SizeHint {
        add_hints(hint_of(&self.a), hint_of(&self.b))
    }
}

impl<A: DoubleEndedIterator, B: DoubleEndedIterator<Item = A::Item>> DoubleEndedIterator for Chain<A, B> {
    #[inline]
    fn next_back(&mut self) -> Option<A::Item> {
        if let Some(second) = &mut self.b {
            if let Some(item) = second.next_back() {
                return Some(item);
            }
            self.b = None;
        }
        some!(&mut self.a).next_back()
    }
}

impl<A: Default, B: Default> Default for Chain<A, B> {
    fn default() -> Self {
        Chain::new(A::default(), B::default())
    }
}

impl<A: FusedIterator, B: FusedIterator<Item = A::Item>> FusedIterator for Chain<A, B> {}

/// The iterator of `Iterator::zip`.
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Zip<A, B> {
    pub(crate) a: A,
    pub(crate) b: B,
}

/// Pairs of items, until either side ends.
pub fn zip<A: IntoIterator, B: IntoIterator>(left: A, right: B) -> Zip<A::IntoIter, B::IntoIter> {
    left.into_iter().zip(right)
}

impl<A: Iterator, B: Iterator> Iterator for Zip<A, B> {
    type Item = (A::Item, B::Item);

    #[inline]
    fn next(&mut self) -> Option<(A::Item, B::Item)> {
        let left = some!(self.a.next());
        Some((left, some!(self.b.next())))
    }

    #[inline]
    fn size_hint(&self) -> SizeHint {
        shorter_hint(self.a.size_hint(), self.b.size_hint())
    }
}

impl<A, B> DoubleEndedIterator for Zip<A, B>
where
    A: DoubleEndedIterator + ExactSizeIterator,
    B: DoubleEndedIterator + ExactSizeIterator,
{
    fn next_back(&mut self) -> Option<(A::Item, B::Item)> {
        let (left_len, right_len) = (self.a.len(), self.b.len());
        let left = self.a.nth_back(left_len.saturating_sub(right_len));
        let right = self.b.nth_back(right_len.saturating_sub(left_len));
        Some((some!(left), some!(right)))
    }
}

impl<A: ExactSizeIterator, B: ExactSizeIterator> ExactSizeIterator for Zip<A, B> {}
impl<A: FusedIterator, B: FusedIterator> FusedIterator for Zip<A, B> {}
