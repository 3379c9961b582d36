//! Adapters that yield one item for each that they take.

use super::SizeHint;
use crate::fmt::Debug;
use crate::iter::FusedIterator;

/// The iterator of `Iterator::map`.
#[derive(Clone)]
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Map<I, F> {
    pub(crate) iter: I,
    pub(crate) f: F,
}

/// The iterator of `Iterator::inspect`.
#[derive(Clone)]
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Inspect<I, F> {
    pub(crate) iter: I,
    pub(crate) f: F,
}

/// The iterator of `Iterator::copied`.
#[derive(Clone, Debug, Default)]
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Copied<I> {
    pub(crate) it: I,
}

/// The iterator of `Iterator::cloned`.
#[derive(Clone, Debug, Default)]
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Cloned<I> {
    pub(crate) it: I,
}

debug_fields!([I: Debug, F] Map<I, F>, "Map", iter);
debug_fields!([I: Debug, F] Inspect<I, F>, "Inspect", iter);

/// Implements the four iterator traits for an adapter that turns each `$item` of `$source` into `$result`.
macro_rules! one_for_one {
    (
        [$($generics:tt)*] $Adapter:ty => $Item:ty, |$this:ident.$source:ident, $item:ident| $result:expr,
        { $($extra:tt)* }
    ) => {
        impl<$($generics)*> Iterator for $Adapter {
            type Item = $Item;

            #[inline]
            fn next(&mut $this) -> Option<$Item> {
                let $item = some!($this.$source.next());
                Some($result)
            }

            #[inline]
            fn size_hint(&self) -> SizeHint {
                self.$source.size_hint()
            }

            $($extra)*
        }

        impl<$($generics)*> DoubleEndedIterator for $Adapter where I: DoubleEndedIterator {
            #[inline]
            fn next_back(&mut $this) -> Option<$Item> {
                let $item = some!($this.$source.next_back());
                Some($result)
            }
        }

        impl<$($generics)*> ExactSizeIterator for $Adapter where I: ExactSizeIterator {
            #[inline]
            fn len(&self) -> usize {
                self.$source.len()
            }
        }

        impl<$($generics)*> FusedIterator for $Adapter where I: FusedIterator {}
    };
}

one_for_one!([B, I: Iterator, F: FnMut(I::Item) -> B] Map<I, F> => B, |self.iter, item| (self.f)(item), {});

one_for_one!([I: Iterator, F: FnMut(&I::Item)] Inspect<I, F> => I::Item, |self.iter, item| {
    (self.f)(&item);
    item
}, {});

one_for_one!(['a, I: Iterator<Item = &'a T>, T: Clone + 'a] Cloned<I> => T, |self.it, item| T::clone(item), {});

one_for_one!(['a, I: Iterator<Item = &'a T>, T: Copy + 'a] Copied<I> => T, |self.it, item| *item, {
    fn nth(&mut self, n: usize) -> Option<T> {
        self.it.nth(n).copied()
    }

    fn last(self) -> Option<T> {
        self.it.last().copied()
    }

    fn count(self) -> usize {
        self.it.count()
    }
});
