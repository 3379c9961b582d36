//! Functions that make iterators out of values and closures.

use super::FusedIterator;
use crate::fmt::Debug;
use crate::marker::PhantomData;

/// Yields nothing.
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Empty<T>(PhantomData<fn() -> T>);

/// An iterator with no items.
pub const fn empty<T>() -> Empty<T> {
    Empty(PhantomData)
}

impl<T> Iterator for Empty<T> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        None
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (0, Some(0))
    }
}

impl<T> DoubleEndedIterator for Empty<T> {
    fn next_back(&mut self) -> Option<T> {
        None
    }
}

impl<T> Clone for Empty<T> {
    fn clone(&self) -> Self {
        empty()
    }
}

impl<T> Default for Empty<T> {
    fn default() -> Self {
        empty()
    }
}

impl<T> ExactSizeIterator for Empty<T> {}
impl<T> FusedIterator for Empty<T> {}
debug_fields!([T] Empty<T>, "Empty");

/// Yields one value.
#[derive(Clone, Debug)]
pub struct Once<T> {
    inner: Option<T>,
}

/// An iterator over one value.
#[inline]
pub fn once<T>(value: T) -> Once<T> {
    Once { inner: Some(value) }
}

iterator_of_one!([T] Once<T>, T);

/// Yields the result of one call.
#[derive(Clone)]
pub struct OnceWith<F> {
    make: Option<F>,
}

/// An iterator over one value, which is made when it is asked for.
pub fn once_with<A, F: FnOnce() -> A>(make: F) -> OnceWith<F> {
    OnceWith { make: Some(make) }
}

impl<A, F: FnOnce() -> A> Iterator for OnceWith<F> {
    type Item = A;

    fn next(&mut self) -> Option<A> {
        Some(self.make.take()?())
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.make.iter().size_hint()
    }
}

impl<A, F: FnOnce() -> A> DoubleEndedIterator for OnceWith<F> {
    fn next_back(&mut self) -> Option<A> {
        self.next()
    }
}

impl<A, F: FnOnce() -> A> ExactSizeIterator for OnceWith<F> {}
impl<A, F: FnOnce() -> A> FusedIterator for OnceWith<F> {}
debug_fields!([F] OnceWith<F>, "OnceWith");

/// Yields clones of a value for ever.
#[derive(Clone, Debug)]
pub struct Repeat<A> {
    element: A,
}

/// An endless iterator over clones of `element`.
#[inline]
pub fn repeat<T: Clone>(element: T) -> Repeat<T> {
    Repeat { element }
}

impl<A: Clone> Iterator for Repeat<A> {
    type Item = A;

    #[inline]
    fn next(&mut self) -> Option<A> {
        Some(self.element.clone())
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        (usize::MAX, None)
    }

    fn nth(&mut self, _n: usize) -> Option<A> {
        self.next()
    }

    #[track_caller]
    fn last(self) -> Option<A> {
        panic!("iterator is infinite")
    }

    #[track_caller]
    fn count(self) -> usize {
        panic!("iterator is infinite")
    }
}

impl<A: Clone> DoubleEndedIterator for Repeat<A> {
    fn next_back(&mut self) -> Option<A> {
        self.next()
    }
}

impl<A: Clone> FusedIterator for Repeat<A> {}

/// Yields a value a number of times.
#[derive(Clone, Debug)]
pub struct RepeatN<A> {
    count: usize,
    /// `None` once `count` is zero.
    element: Option<A>,
}

/// An iterator over `count - 1` clones of `element`, and then `element` itself.
pub fn repeat_n<T: Clone>(element: T, count: usize) -> RepeatN<T> {
    RepeatN { count, element: (count > 0).then_some(element) }
}

impl<A: Clone> Iterator for RepeatN<A> {
    type Item = A;

    #[inline]
    fn next(&mut self) -> Option<A> {
        self.count = self.count.saturating_sub(1);
        if self.count == 0 {
            self.element.take()
        } else {
            self.element.clone()
        }
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.count, Some(self.count))
    }
}

impl<A: Clone> DoubleEndedIterator for RepeatN<A> {
    fn next_back(&mut self) -> Option<A> {
        self.next()
    }
}

impl<A: Clone> ExactSizeIterator for RepeatN<A> {}
impl<A: Clone> FusedIterator for RepeatN<A> {}

/// Yields the results of a closure for ever.
#[derive(Copy, Clone)]
pub struct RepeatWith<F> {
    make: F,
}

/// An endless iterator over the results of `make`.
pub fn repeat_with<A, F: FnMut() -> A>(make: F) -> RepeatWith<F> {
    RepeatWith { make }
}

impl<A, F: FnMut() -> A> Iterator for RepeatWith<F> {
    type Item = A;

    #[inline]
    fn next(&mut self) -> Option<A> {
        Some((self.make)())
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        (usize::MAX, None)
    }
}

impl<A, F: FnMut() -> A> FusedIterator for RepeatWith<F> {}
debug_fields!([F] RepeatWith<F>, "RepeatWith");

/// An iterator whose `next` is a closure.
#[derive(Clone)]
pub struct FromFn<F>(F);

/// An iterator that calls `next` for each item.
pub fn from_fn<T, F: FnMut() -> Option<T>>(next: F) -> FromFn<F> {
    FromFn(next)
}

impl<T, F: FnMut() -> Option<T>> Iterator for FromFn<F> {
    type Item = T;

    #[inline]
    fn next(&mut self) -> Option<T> {
        (self.0)()
    }
}

debug_fields!([F] FromFn<F>, "FromFn");

/// Yields items that are each computed from the one before.
#[derive(Clone)]
pub struct Successors<T, F> {
    next: Option<T>,
    successor: F,
}

/// An iterator that starts at `first` and ends when `successor` returns `None`.
pub fn successors<T, F: FnMut(&T) -> Option<T>>(first: Option<T>, successor: F) -> Successors<T, F> {
    Successors { next: first, successor }
}

impl<T, F: FnMut(&T) -> Option<T>> Iterator for Successors<T, F> {
    type Item = T;

    #[inline]
    fn next(&mut self) -> Option<T> {
        let item = self.next.take()?;
        self.next = (self.successor)(&item);
        Some(item)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        match self.next {
            Some(_) => (1, None),
            None => (0, Some(0)),
        }
    }
}

impl<T, F: FnMut(&T) -> Option<T>> FusedIterator for Successors<T, F> {}
debug_fields!([T: Debug, F] Successors<T, F>, "Successors", next);
