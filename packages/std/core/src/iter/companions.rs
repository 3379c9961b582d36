//! The traits for iterators that can do or promise more.

use crate::ops::{ControlFlow, Try};

/// An iterator that can also yield from its back.
pub trait DoubleEndedIterator: Iterator {
    /// The last item that has not been yielded.
    fn next_back(&mut self) -> Option<Self::Item>;

    /// `nth` from the back.
    fn nth_back(&mut self, mut n: usize) -> Option<Self::Item> {
        while let Some(item) = self.next_back() {
            if n == 0 {
                return Some(item);
            }
            n -= 1;
        }
        None
    }

    /// `fold` from the back.
    fn rfold<B, F>(mut self, initial: B, mut f: F) -> B
    where
        Self: Sized,
        F: FnMut(B, Self::Item) -> B,
    {
        let mut result = initial;
        while let Some(item) = self.next_back() {
            result = f(result, item);
        }
        result
    }

    /// `try_fold` from the back.
    fn try_rfold<B, F, R>(&mut self, initial: B, mut f: F) -> R
    where
        Self: Sized,
        F: FnMut(B, Self::Item) -> R,
        R: Try<Output = B>,
    {
        let mut result = initial;
        while let Some(item) = self.next_back() {
            match f(result, item).branch() {
                ControlFlow::Continue(value) => result = value,
                ControlFlow::Break(residual) => return R::from_residual(residual),
            }
        }
        R::from_output(result)
    }

    /// `find` from the back.
    fn rfind<P>(&mut self, mut predicate: P) -> Option<Self::Item>
    where
        Self: Sized,
        P: FnMut(&Self::Item) -> bool,
    {
        while let Some(item) = self.next_back() {
            if predicate(&item) {
                return Some(item);
            }
        }
        None
    }
}

/// An iterator whose `size_hint` is exact.
pub trait ExactSizeIterator: Iterator {
    /// The number of items that are left.
    #[inline]
    fn len(&self) -> usize {
        match self.size_hint() {
            (lower, Some(upper)) if lower == upper => lower,
            (lower, upper) => inexact_size(lower, upper),
        }
    }
}

#[cold]
fn inexact_size(lower: usize, upper: Option<usize>) -> ! {
    match upper {
        Some(upper) => panic!("an ExactSizeIterator has between {lower} and {upper} items"),
        None => panic!("an ExactSizeIterator has no upper bound on its length"),
    }
}

/// An iterator that goes on returning `None` once it has.
pub trait FusedIterator: Iterator {}

impl<I: DoubleEndedIterator + ?Sized> DoubleEndedIterator for &mut I {
    #[inline]
    fn next_back(&mut self) -> Option<I::Item> {
        I::next_back(self)
    }

    fn nth_back(&mut self, n: usize) -> Option<I::Item> {
        I::nth_back(self, n)
    }
}

impl<I: ExactSizeIterator + ?Sized> ExactSizeIterator for &mut I {
    fn len(&self) -> usize {
        I::len(self)
    }
}

impl<I: FusedIterator + ?Sized> FusedIterator for &mut I {}
