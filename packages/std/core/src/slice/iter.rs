//! Iterators over the elements of a slice.

use crate::fmt::{self, Debug};
use crate::iter::FusedIterator;

/// Yields a reference to each element.
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Iter<'a, T: 'a> {
    rest: &'a [T],
}

/// Yields a mutable reference to each element.
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct IterMut<'a, T: 'a> {
    rest: &'a mut [T],
}

impl<'a, T> Iter<'a, T> {
    /// The elements that have not been yielded.
    #[inline]
    #[must_use]
    pub fn as_slice(&self) -> &'a [T] {
        self.rest
    }
}

impl<'a, T> IterMut<'a, T> {
    /// The elements that have not been yielded.
    #[inline]
    #[must_use]
    pub fn as_slice(&self) -> &[T] {
        self.rest
    }

    /// The elements that have not been yielded, for the whole lifetime.
    #[must_use]
    pub fn into_slice(self) -> &'a mut [T] {
        self.rest
    }
}

impl<T> Clone for Iter<'_, T> {
    #[inline]
    fn clone(&self) -> Self {
        Iter { rest: self.rest }
    }
}

// This is what lets `Box<[T]>` be `IntoIterator` beside the impl of `Iterator` for boxed iterators.
impl<T> !Iterator for [T] {}

macro_rules! element_iterator {
    ($Iter:ident $method:ident $part:ident $pointer:tt $($mut:tt)?) => {
        impl<T> [T] {
            /// Iterates over the elements.
            #[inline]
            pub fn $method(&$($mut)? self) -> $Iter<'_, T> {
                $Iter { rest: self }
            }
        }

        impl<'a, T> IntoIterator for &'a $($mut)? [T] {
            type Item = &'a $($mut)? T;
            type IntoIter = $Iter<'a, T>;

            #[inline]
            fn into_iter(self) -> $Iter<'a, T> {
                $Iter { rest: self }
            }
        }

        impl<'a, T> Iterator for $Iter<'a, T> {
            type Item = &'a $($mut)? T;

            #[inline]
            fn next(&mut self) -> Option<&'a $($mut)? T> {
                // SAFETY: the element that is handed out leaves `rest`, so nothing else reaches it.
                let [first, rest @ ..] = (unsafe { &$($mut)? *(self.rest as *$pointer [T]) }) else { return None };
                self.rest = rest;
                Some(first)
            }

            #[inline]
            fn size_hint(&self) -> (usize, Option<usize>) {
                let len = self.rest.len();
                (len, Some(len))
            }

            #[inline]
            fn count(self) -> usize {
                self.rest.len()
            }

            #[inline]
            fn nth(&mut self, n: usize) -> Option<&'a $($mut)? T> {
                let len = self.rest.len();
                let skipped = if n < len { n } else { len };
                // SAFETY: in bounds.
                self.rest = unsafe { self.rest.$part(skipped, len - skipped) };
                self.next()
            }

            #[inline]
            fn last(mut self) -> Option<&'a $($mut)? T> {
                self.next_back()
            }
        }

        impl<'a, T> DoubleEndedIterator for $Iter<'a, T> {
            #[inline]
            fn next_back(&mut self) -> Option<&'a $($mut)? T> {
                // SAFETY: as in `next`.
                let [rest @ .., last] = (unsafe { &$($mut)? *(self.rest as *$pointer [T]) }) else { return None };
                self.rest = rest;
                Some(last)
            }

            #[inline]
            fn nth_back(&mut self, n: usize) -> Option<&'a $($mut)? T> {
                // SAFETY: in bounds.
                self.rest = unsafe { self.rest.$part(0, self.rest.len().saturating_sub(n)) };
                self.next_back()
            }
        }

        impl<T> ExactSizeIterator for $Iter<'_, T> {
            #[inline]
            fn len(&self) -> usize {
                self.rest.len()
            }
        }

        impl<T> FusedIterator for $Iter<'_, T> {}

        impl<T> Default for $Iter<'_, T> {
            fn default() -> Self {
                $Iter { rest: &$($mut)? [] }
            }
        }

        impl<T> AsRef<[T]> for $Iter<'_, T> {
            fn as_ref(&self) -> &[T] {
                self.rest
            }
        }

        impl<T: Debug> Debug for $Iter<'_, T> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_tuple(stringify!($Iter)).field(&self.rest).finish()
            }
        }
    };
}

element_iterator!(Iter iter part const);
element_iterator!(IterMut iter_mut part_mut mut mut);
