//! Iterators over parts of a slice that a predicate separates.

use super::Cut;
use crate::fmt::Debug;
use crate::iter::FusedIterator;
use crate::mem;

/// Defines the splitting iterators in their shared or their mutable form.
macro_rules! splits {
    (
        [$($mut:tt)?] $Split:ident $split:ident $RSplit:ident $rsplit:ident $SplitN:ident $splitn:ident
        $RSplitN:ident $rsplitn:ident $Inclusive:ident $inclusive:ident $ChunkBy:ident $chunk_by:ident
    ) => {
        impl<T> [T] {
            /// The parts between the elements that pass a test.
            pub fn $split<F: FnMut(&T) -> bool>(&$($mut)? self, predicate: F) -> $Split<'_, T, F> {
                $Split { rest: self, predicate, finished: false }
            }

            /// `split` from the end.
            pub fn $rsplit<F: FnMut(&T) -> bool>(&$($mut)? self, predicate: F) -> $RSplit<'_, T, F> {
                $RSplit { inner: self.$split(predicate) }
            }

            /// `split` into at most `count` parts, the last of which holds the rest.
            pub fn $splitn<F: FnMut(&T) -> bool>(&$($mut)? self, count: usize, predicate: F) -> $SplitN<'_, T, F> {
                $SplitN { inner: self.$split(predicate), count }
            }

            /// `splitn` from the end.
            pub fn $rsplitn<F: FnMut(&T) -> bool>(&$($mut)? self, count: usize, predicate: F) -> $RSplitN<'_, T, F> {
                $RSplitN { inner: self.$split(predicate), count }
            }

            /// The parts that each end with an element that passes a test, or at the end.
            pub fn $inclusive<F: FnMut(&T) -> bool>(&$($mut)? self, predicate: F) -> $Inclusive<'_, T, F> {
                $Inclusive { rest: self, predicate }
            }

            /// The longest runs in which each element and the next pass a test.
            pub fn $chunk_by<F: FnMut(&T, &T) -> bool>(&$($mut)? self, predicate: F) -> $ChunkBy<'_, T, F> {
                $ChunkBy { rest: self, predicate }
            }
        }

        /// The iterator of `split` or `split_mut`.
        #[must_use = "iterators are lazy and do nothing unless consumed"]
        pub struct $Split<'a, T: 'a, P: FnMut(&T) -> bool> {
            rest: &'a $($mut)? [T],
            predicate: P,
            finished: bool,
        }

        impl<'a, T, P: FnMut(&T) -> bool> $Split<'a, T, P> {
            fn finish(&mut self) -> Option<&'a $($mut)? [T]> {
                (!mem::replace(&mut self.finished, true)).then_some(mem::take(&mut self.rest))
            }
        }

        impl<'a, T, P: FnMut(&T) -> bool> Iterator for $Split<'a, T, P> {
            type Item = &'a $($mut)? [T];

            fn next(&mut self) -> Option<Self::Item> {
                let Some(index) = self.rest.iter().position(&mut self.predicate) else { return self.finish() };
                let part = self.rest.cut_front(index);
                self.rest.cut_front(1);
                Some(part)
            }

            fn size_hint(&self) -> (usize, Option<usize>) {
                if self.finished { (0, Some(0)) } else { (1, self.rest.len().checked_add(1)) }
            }
        }

        impl<'a, T, P: FnMut(&T) -> bool> DoubleEndedIterator for $Split<'a, T, P> {
            fn next_back(&mut self) -> Option<Self::Item> {
                let Some(index) = self.rest.iter().rposition(&mut self.predicate) else { return self.finish() };
                let part = self.rest.cut_back(self.rest.len() - index - 1);
                self.rest.cut_back(1);
                Some(part)
            }
        }

        /// The iterator of `rsplit` or `rsplit_mut`.
        #[must_use = "iterators are lazy and do nothing unless consumed"]
        pub struct $RSplit<'a, T: 'a, P: FnMut(&T) -> bool> {
            inner: $Split<'a, T, P>,
        }

        impl<'a, T, P: FnMut(&T) -> bool> Iterator for $RSplit<'a, T, P> {
            type Item = &'a $($mut)? [T];

            fn next(&mut self) -> Option<Self::Item> {
                self.inner.next_back()
            }

            fn size_hint(&self) -> (usize, Option<usize>) {
                self.inner.size_hint()
            }
        }

        impl<'a, T, P: FnMut(&T) -> bool> DoubleEndedIterator for $RSplit<'a, T, P> {
            fn next_back(&mut self) -> Option<Self::Item> {
                self.inner.next()
            }
        }

        limited_split!([$($mut)?] $SplitN $Split next);
        limited_split!([$($mut)?] $RSplitN $Split next_back);

        /// The iterator of `split_inclusive` or `split_inclusive_mut`.
        #[must_use = "iterators are lazy and do nothing unless consumed"]
        pub struct $Inclusive<'a, T: 'a, P: FnMut(&T) -> bool> {
            rest: &'a $($mut)? [T],
            predicate: P,
        }

        impl<'a, T, P: FnMut(&T) -> bool> Iterator for $Inclusive<'a, T, P> {
            type Item = &'a $($mut)? [T];

            fn next(&mut self) -> Option<Self::Item> {
                let last = self.rest.len().checked_sub(1)?;
                let index = self.rest.iter().position(&mut self.predicate).unwrap_or(last);
                Some(self.rest.cut_front(index + 1))
            }

            fn size_hint(&self) -> (usize, Option<usize>) {
                (self.rest.len().min(1), Some(self.rest.len()))
            }
        }

        impl<'a, T, P: FnMut(&T) -> bool> DoubleEndedIterator for $Inclusive<'a, T, P> {
            fn next_back(&mut self) -> Option<Self::Item> {
                let last = self.rest.len().checked_sub(1)?;
                let len = self.rest[..last].iter().rev().position(&mut self.predicate).unwrap_or(last);
                Some(self.rest.cut_back(len + 1))
            }
        }

        /// The iterator of `chunk_by` or `chunk_by_mut`.
        #[must_use = "iterators are lazy and do nothing unless consumed"]
        pub struct $ChunkBy<'a, T: 'a, P> {
            rest: &'a $($mut)? [T],
            predicate: P,
        }

        impl<'a, T, P: FnMut(&T, &T) -> bool> Iterator for $ChunkBy<'a, T, P> {
            type Item = &'a $($mut)? [T];

            fn next(&mut self) -> Option<Self::Item> {
                let last = self.rest.len().checked_sub(1)?;
                let joined = self.rest.windows(2).position(|pair| !(self.predicate)(&pair[0], &pair[1]));
                Some(self.rest.cut_front(joined.unwrap_or(last) + 1))
            }

            fn size_hint(&self) -> (usize, Option<usize>) {
                (self.rest.len().min(1), Some(self.rest.len()))
            }
        }

        impl<'a, T, P: FnMut(&T, &T) -> bool> DoubleEndedIterator for $ChunkBy<'a, T, P> {
            fn next_back(&mut self) -> Option<Self::Item> {
                let last = self.rest.len().checked_sub(1)?;
                let joined = self.rest.windows(2).rev().position(|pair| !(self.predicate)(&pair[0], &pair[1]));
                Some(self.rest.cut_back(joined.unwrap_or(last) + 1))
            }
        }

        impl<T, P: FnMut(&T) -> bool> FusedIterator for $Split<'_, T, P> {}
        impl<T, P: FnMut(&T) -> bool> FusedIterator for $RSplit<'_, T, P> {}
        impl<T, P: FnMut(&T) -> bool> FusedIterator for $Inclusive<'_, T, P> {}
        impl<T, P: FnMut(&T, &T) -> bool> FusedIterator for $ChunkBy<'_, T, P> {}

        debug_fields!([T: Debug, P: FnMut(&T) -> bool] $Split<'_, T, P>, stringify!($Split), rest, finished);
        debug_fields!([T: Debug, P: FnMut(&T) -> bool] $RSplit<'_, T, P>, stringify!($RSplit), inner);
        debug_fields!([T: Debug, P: FnMut(&T) -> bool] $Inclusive<'_, T, P>, stringify!($Inclusive), rest);
        debug_fields!([T: Debug, P] $ChunkBy<'_, T, P>, stringify!($ChunkBy), rest);
    };
}

macro_rules! limited_split {
    ([$($mut:tt)?] $Name:ident $Split:ident $next:ident) => {
        /// A split into a limited number of parts.
        #[must_use = "iterators are lazy and do nothing unless consumed"]
        pub struct $Name<'a, T: 'a, P: FnMut(&T) -> bool> {
            inner: $Split<'a, T, P>,
            count: usize,
        }

        impl<'a, T, P: FnMut(&T) -> bool> Iterator for $Name<'a, T, P> {
            type Item = &'a $($mut)? [T];

            fn next(&mut self) -> Option<Self::Item> {
                self.count = self.count.checked_sub(1)?;
                if self.count == 0 { self.inner.finish() } else { self.inner.$next() }
            }

            fn size_hint(&self) -> (usize, Option<usize>) {
                let (lower, upper) = self.inner.size_hint();
                (lower.min(self.count), Some(upper.unwrap_or(usize::MAX).min(self.count)))
            }
        }

        impl<T, P: FnMut(&T) -> bool> FusedIterator for $Name<'_, T, P> {}

        debug_fields!([T: Debug, P: FnMut(&T) -> bool] $Name<'_, T, P>, stringify!($Name), inner, count);
    };
}

splits! {
    [] Split split RSplit rsplit SplitN splitn
    RSplitN rsplitn SplitInclusive split_inclusive ChunkBy chunk_by
}

splits! {
    [mut] SplitMut split_mut RSplitMut rsplit_mut SplitNMut splitn_mut
    RSplitNMut rsplitn_mut SplitInclusiveMut split_inclusive_mut ChunkByMut chunk_by_mut
}

impl<T, P: Clone + FnMut(&T) -> bool> Clone for Split<'_, T, P> {
    fn clone(&self) -> Self {
        Split { predicate: self.predicate.clone(), ..*self }
    }
}

impl<T, P: Clone + FnMut(&T) -> bool> Clone for RSplit<'_, T, P> {
    fn clone(&self) -> Self {
        RSplit { inner: self.inner.clone() }
    }
}

impl<T, P: Clone + FnMut(&T) -> bool> Clone for SplitInclusive<'_, T, P> {
    fn clone(&self) -> Self {
        SplitInclusive { rest: self.rest, predicate: self.predicate.clone() }
    }
}

impl<T, P: Clone> Clone for ChunkBy<'_, T, P> {
    fn clone(&self) -> Self {
        ChunkBy { rest: self.rest, predicate: self.predicate.clone() }
    }
}
