//! Adapters whose closures decide which items get through.

use super::SizeHint;
use crate::fmt::Debug;
use crate::iter::FusedIterator;

/// The iterator of `Iterator::filter`.
#[derive(Clone)]
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Filter<I, P> {
    pub(crate) iter: I,
    pub(crate) predicate: P,
}

impl<I: Iterator, P: FnMut(&I::Item) -> bool> Iterator for Filter<I, P> {
    type Item = I::Item;

    #[inline]
    fn next(&mut self) -> Option<I::Item> {
        loop {
            let item = some!(self.iter.next());
            if (self.predicate)(&item) {
                return Some(item);
            }
        }
    }

    #[inline]
    fn size_hint(&self) -> SizeHint {
        (0, self.iter.size_hint().1)
    }

    /// Adding each verdict leaves no branch for the processor to mispredict.
    fn count(self) -> usize {
        let mut predicate = self.predicate;
        self.iter.fold(0, move |count, item| count + predicate(&item) as usize)
    }
}

impl<I: DoubleEndedIterator, P: FnMut(&I::Item) -> bool> DoubleEndedIterator for Filter<I, P> {
    fn next_back(&mut self) -> Option<I::Item> {
        self.iter.rfind(&mut self.predicate)
    }
}

/// The iterator of `Iterator::filter_map`.
#[derive(Clone)]
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct FilterMap<I, F> {
    pub(crate) iter: I,
    pub(crate) f: F,
}

impl<B, I: Iterator, F: FnMut(I::Item) -> Option<B>> Iterator for FilterMap<I, F> {
    type Item = B;

    #[inline]
    fn next(&mut self) -> Option<B> {
        loop {
            if let Some(result) = (self.f)(some!(self.iter.next())) {
                return Some(result);
            }
        }
    }

    #[inline]
    fn size_hint(&self) -> SizeHint {
        (0, self.iter.size_hint().1)
    }
}

impl<B, I: DoubleEndedIterator, F: FnMut(I::Item) -> Option<B>> DoubleEndedIterator for FilterMap<I, F> {
    fn next_back(&mut self) -> Option<B> {
        loop {
            if let Some(result) = (self.f)(some!(self.iter.next_back())) {
                return Some(result);
            }
        }
    }
}

/// The iterator of `Iterator::skip_while`.
#[derive(Clone)]
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct SkipWhile<I, P> {
    pub(crate) iter: I,
    pub(crate) predicate: P,
    pub(crate) has_started: bool,
}

impl<I: Iterator, P: FnMut(&I::Item) -> bool> Iterator for SkipWhile<I, P> {
    type Item = I::Item;

    #[inline]
    fn next(&mut self) -> Option<I::Item> {
        loop {
            let item = some!(self.iter.next());
            if self.has_started || !(self.predicate)(&item) {
                self.has_started = true;
                return Some(item);
            }
        }
    }

    fn size_hint(&self) -> SizeHint {
        (0, self.iter.size_hint().1)
    }
}

/// The iterator of `Iterator::take_while`.
#[derive(Clone)]
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct TakeWhile<I, P> {
    pub(crate) iter: I,
    pub(crate) predicate: P,
    pub(crate) has_ended: bool,
}

impl<I: Iterator, P: FnMut(&I::Item) -> bool> Iterator for TakeWhile<I, P> {
    type Item = I::Item;

    #[inline]
    fn next(&mut self) -> Option<I::Item> {
        if !self.has_ended {
            let item = some!(self.iter.next());
            if (self.predicate)(&item) {
                return Some(item);
            }
            self.has_ended = true;
        }
        None
    }

    fn size_hint(&self) -> SizeHint {
        (0, if self.has_ended { Some(0) } else { self.iter.size_hint().1 })
    }
}

/// The iterator of `Iterator::map_while`.
#[derive(Clone)]
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct MapWhile<I, P> {
    pub(crate) iter: I,
    pub(crate) predicate: P,
}

impl<B, I: Iterator, P: FnMut(I::Item) -> Option<B>> Iterator for MapWhile<I, P> {
    type Item = B;

    #[inline]
    fn next(&mut self) -> Option<B> {
        (self.predicate)(some!(self.iter.next()))
    }

    fn size_hint(&self) -> SizeHint {
        (0, self.iter.size_hint().1)
    }
}

/// The iterator of `Iterator::scan`.
#[derive(Clone)]
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Scan<I, St, F> {
    pub(crate) iter: I,
    pub(crate) state: St,
    pub(crate) f: F,
}

impl<B, I: Iterator, St, F: FnMut(&mut St, I::Item) -> Option<B>> Iterator for Scan<I, St, F> {
    type Item = B;

    #[inline]
    fn next(&mut self) -> Option<B> {
        let item = some!(self.iter.next());
        (self.f)(&mut self.state, item)
    }

    fn size_hint(&self) -> SizeHint {
        (0, self.iter.size_hint().1)
    }
}

impl<I: FusedIterator, P: FnMut(&I::Item) -> bool> FusedIterator for Filter<I, P> {}
impl<B, I: FusedIterator, F: FnMut(I::Item) -> Option<B>> FusedIterator for FilterMap<I, F> {}
impl<I: FusedIterator, P: FnMut(&I::Item) -> bool> FusedIterator for SkipWhile<I, P> {}
impl<I: FusedIterator, P: FnMut(&I::Item) -> bool> FusedIterator for TakeWhile<I, P> {}

debug_fields!([I: Debug, P] Filter<I, P>, "Filter", iter);
debug_fields!([I: Debug, F] FilterMap<I, F>, "FilterMap", iter);
debug_fields!([I: Debug, P] SkipWhile<I, P>, "SkipWhile", iter, has_started);
debug_fields!([I: Debug, P] TakeWhile<I, P>, "TakeWhile", iter, has_ended);
debug_fields!([I: Debug, P] MapWhile<I, P>, "MapWhile", iter);
debug_fields!([I: Debug, St: Debug, F] Scan<I, St, F>, "Scan", iter, state);
