//! Adapters that join a sequence of sequences.

use super::{add_hints, hint_of, Fuse, Map, SizeHint};
use crate::fmt::Debug;
use crate::iter::FusedIterator;

/// The iterator of `Iterator::flatten`.
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Flatten<I: Iterator>
where
    I::Item: IntoIterator,
{
    iter: Fuse<I>,
    front: Option<<I::Item as IntoIterator>::IntoIter>,
    back: Option<<I::Item as IntoIterator>::IntoIter>,
}

/// The iterator of `Iterator::flat_map`.
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct FlatMap<I, U: IntoIterator, F> {
    iter: Fuse<Map<I, F>>,
    front: Option<U::IntoIter>,
    back: Option<U::IntoIter>,
}

impl<I: Iterator> Flatten<I>
where
    I::Item: IntoIterator,
{
    pub(crate) fn new(iter: I) -> Self {
        Flatten { iter: Fuse::new(iter), front: None, back: None }
    }
}

impl<I, U: IntoIterator, F> FlatMap<I, U, F> {
    pub(crate) fn new(iter: I, f: F) -> Self {
        FlatMap { iter: Fuse::new(Map { iter, f }), front: None, back: None }
    }
}

/// Takes an item from the sequence at the near end, opening others as needed, and at last from the one at the far end.
macro_rules! next_inner {
    ($this:ident, $next:ident, $near:ident, $far:ident) => {
        loop {
            if let Some(inner) = &mut $this.$near {
                if let Some(item) = inner.$next() {
                    return Some(item);
                }
                $this.$near = None;
            }
            match $this.iter.$next() {
                Some(sequence) => $this.$near = Some(sequence.into_iter()),
                None => {
                    let item = some!(&mut $this.$far).$next();
                    if let None = item {
                        $this.$far = None;
                    }
                    return item;
                }
            }
        }
    };
}

macro_rules! flattening {
    ($name:literal [$($generics:tt)*] $Adapter:ty, cloning [$($clone_bounds:tt)*]) => {
        impl<$($generics)*> Iterator for $Adapter {
            type Item = U::Item;

            #[inline]
            fn next(&mut self) -> Option<U::Item> {
                next_inner!(self, next, front, back)
            }

            fn size_hint(&self) -> SizeHint {
                let open = add_hints(hint_of(&self.front), hint_of(&self.back));
                match self.iter.size_hint() {
                    (0, Some(0)) => open,
                    _ => (open.0, None),
                }
            }
        }

        impl<$($generics)*> DoubleEndedIterator for $Adapter
        where
            I: DoubleEndedIterator,
            U::IntoIter: DoubleEndedIterator,
        {
            fn next_back(&mut self) -> Option<U::Item> {
                next_inner!(self, next_back, back, front)
            }
        }

        impl<$($generics)*> FusedIterator for $Adapter where I: FusedIterator {}

        impl<$($generics)*> Clone for $Adapter where I: Clone, U::IntoIter: Clone, $($clone_bounds)* {
            fn clone(&self) -> Self {
                Self { iter: self.iter.clone(), front: self.front.clone(), back: self.back.clone() }
            }
        }

        impl<$($generics)*> Debug for $Adapter where I: Debug, U::IntoIter: Debug {
            fn fmt(&self, f: &mut crate::fmt::Formatter<'_>) -> crate::fmt::Result {
                f.debug_struct_fields_finish($name, &["iter", "front", "back"], &[&self.iter, &self.front, &self.back])
            }
        }
    };
}

flattening!("Flatten" [I: Iterator<Item = U>, U: IntoIterator] Flatten<I>, cloning []);
flattening! {
    "FlatMap" [I: Iterator, U: IntoIterator, F: FnMut(I::Item) -> U] FlatMap<I, U, F>, cloning [F: Clone]
}

impl<I: Default + Iterator> Default for Flatten<I>
where
    I::Item: IntoIterator,
{
    fn default() -> Self {
        Flatten::new(I::default())
    }
}
