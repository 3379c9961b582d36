//! Iterators over parts of a slice that have a given length.

use super::Cut;
use crate::iter::FusedIterator;

/// Implements the iterator traits from a length and the two ends. `$skip` drops `n` items, where there are more.
macro_rules! sized_iterator {
    (
        [$($generics:tt)*] $Type:ty => $Item:ty, $this:ident,
        len $len:expr, front $front:expr, back $back:expr, skip($n:ident) $skip:expr
    ) => {
        impl<'a, T, $($generics)*> Iterator for $Type {
            type Item = $Item;

            #[inline]
            fn next(&mut $this) -> Option<$Item> {
                if $this.is_finished() { None } else { Some($front) }
            }

            #[inline]
            fn size_hint(&$this) -> (usize, Option<usize>) {
                let len = $len;
                (len, Some(len))
            }

            fn count(self) -> usize {
                self.len()
            }

            fn nth(&mut $this, $n: usize) -> Option<$Item> {
                if $n < $this.len() {
                    $skip;
                } else {
                    $this.rest = Default::default();
                }
                $this.next()
            }

            fn last(mut self) -> Option<$Item> {
                self.next_back()
            }
        }

        impl<'a, T, $($generics)*> DoubleEndedIterator for $Type {
            #[inline]
            fn next_back(&mut $this) -> Option<$Item> {
                if $this.is_finished() { None } else { Some($back) }
            }
        }

        impl<'a, T, $($generics)*> ExactSizeIterator for $Type {}
        impl<'a, T, $($generics)*> FusedIterator for $Type {}
    };
}

/// Defines an iterator over chunks, cut from the `$near` end of the slice so that a short one is at the `$far` end.
macro_rules! chunks {
    ($(#[$doc:meta])* $Name:ident $method:ident [$($mut:tt)?] $near:ident $far:ident $(exact $remainder:ident)?) => {
        $(#[$doc])*
        #[derive(Debug)]
        #[must_use = "iterators are lazy and do nothing unless consumed"]
        pub struct $Name<'a, T: 'a> {
            rest: &'a $($mut)? [T],
            size: usize,
            /// The short chunk, where that is not yielded.
            #[allow(dead_code)]
            remainder: &'a $($mut)? [T],
        }

        impl<T> [T] {
            $(#[$doc])*
            #[inline]
            #[track_caller]
            pub fn $method(&$($mut)? self, size: usize) -> $Name<'_, T> {
                assert!(size != 0, "chunk size must be non-zero");
                #[allow(unused_mut)]
                let mut chunks = $Name { rest: self, size, remainder: Default::default() };
                $(chunks.$remainder = chunks.rest.$far(chunks.rest.len() % size);)?
                chunks
            }
        }

        impl<T> $Name<'_, T> {
            #[inline]
            fn is_finished(&self) -> bool {
                self.rest.is_empty()
            }
        }

        sized_iterator! {
            [] $Name<'a, T> => &'a $($mut)? [T], self,
            len self.rest.len().div_ceil(self.size),
            front self.rest.$near(if self.size < self.rest.len() { self.size } else { self.rest.len() }),
            back self.rest.$far((self.rest.len() - 1) % self.size + 1),
            skip(n) self.rest.$near(n * self.size)
        }
    };
}

chunks! {
    /// Parts of `size` elements from the start. The last may be shorter.
    Chunks chunks [] cut_front cut_back
}
chunks! {
    /// Mutable parts of `size` elements from the start. The last may be shorter.
    ChunksMut chunks_mut [mut] cut_front cut_back
}
chunks! {
    /// Parts of exactly `size` elements from the start.
    ChunksExact chunks_exact [] cut_front cut_back exact remainder
}
chunks! {
    /// Mutable parts of exactly `size` elements from the start.
    ChunksExactMut chunks_exact_mut [mut] cut_front cut_back exact remainder
}
chunks! {
    /// Parts of `size` elements from the end. The last may be shorter.
    RChunks rchunks [] cut_back cut_front
}
chunks! {
    /// Mutable parts of `size` elements from the end. The last may be shorter.
    RChunksMut rchunks_mut [mut] cut_back cut_front
}
chunks! {
    /// Parts of exactly `size` elements from the end.
    RChunksExact rchunks_exact [] cut_back cut_front exact remainder
}
chunks! {
    /// Mutable parts of exactly `size` elements from the end.
    RChunksExactMut rchunks_exact_mut [mut] cut_back cut_front exact remainder
}

macro_rules! remainders {
    ($($Shared:ident $Mutable:ident)*) => {$(
        impl<'a, T> $Shared<'a, T> {
            /// The elements that fill no whole chunk.
            #[must_use]
            pub fn remainder(&self) -> &'a [T] {
                self.remainder
            }
        }

        impl<'a, T> $Mutable<'a, T> {
            /// The elements that fill no whole chunk.
            #[must_use]
            pub fn into_remainder(self) -> &'a mut [T] {
                self.remainder
            }
        }
    )*};
}

remainders!(ChunksExact ChunksExactMut RChunksExact RChunksExactMut);

macro_rules! clone_chunks {
    ($($Name:ident)*) => {$(
        impl<T> Clone for $Name<'_, T> {
            fn clone(&self) -> Self {
                $Name { ..*self }
            }
        }
    )*};
}

clone_chunks!(Chunks ChunksExact RChunks RChunksExact Windows);

/// All runs of `size` elements, overlapping.
#[derive(Debug)]
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Windows<'a, T: 'a> {
    rest: &'a [T],
    size: usize,
}

/// All runs of `N` elements, overlapping, as arrays.
#[derive(Debug)]
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct ArrayWindows<'a, T: 'a, const N: usize> {
    rest: &'a [T],
}

impl<T> [T] {
    /// All runs of `size` elements, overlapping.
    #[inline]
    #[track_caller]
    pub fn windows(&self, size: usize) -> Windows<'_, T> {
        assert!(size != 0, "window size must be non-zero");
        Windows { rest: self, size }
    }

    /// All runs of `N` elements, overlapping, as arrays.
    #[track_caller]
    pub fn array_windows<const N: usize>(&self) -> ArrayWindows<'_, T, N> {
        assert!(N != 0, "window size must be non-zero");
        ArrayWindows { rest: self }
    }
}

impl<T> Windows<'_, T> {
    #[inline]
    fn is_finished(&self) -> bool {
        self.rest.len() < self.size
    }
}

impl<T, const N: usize> ArrayWindows<'_, T, N> {
    fn is_finished(&self) -> bool {
        self.rest.len() < N
    }
}

impl<T, const N: usize> Clone for ArrayWindows<'_, T, N> {
    fn clone(&self) -> Self {
        ArrayWindows { rest: self.rest }
    }
}

sized_iterator! {
    [] Windows<'a, T> => &'a [T], self,
    len self.rest.len().saturating_sub(self.size - 1),
    front (self.rest.split_at(self.size).0, self.rest.cut_front(1)).0,
    back (self.rest.split_at(self.rest.len() - self.size).1, self.rest.cut_back(1)).0,
    skip(n) self.rest.cut_front(n)
}

sized_iterator! {
    [const N: usize] ArrayWindows<'a, T, N> => &'a [T; N], self,
    len self.rest.len().saturating_sub(N - 1),
    front (self.rest.first_chunk()?, self.rest.cut_front(1)).0,
    back (self.rest.last_chunk()?, self.rest.cut_back(1)).0,
    skip(n) self.rest.cut_front(n)
}
