//! The iterators of `BTreeSet`.

use core::borrow::Borrow;
use core::cmp::Ordering;
use core::iter::{FusedIterator, Peekable};
use core::ops::RangeBounds;

use super::map_iter::{self, Sieve};
use super::set::BTreeSet;

impl<T> BTreeSet<T> {
    /// The elements, in order.
    pub fn iter(&self) -> Iter<'_, T> {
        Iter { inner: self.map.iter() }
    }
}

impl<T: Ord> BTreeSet<T> {
    /// The elements that lie in `range`.
    #[track_caller]
    pub fn range<K: ?Sized + Ord, R: RangeBounds<K>>(&self, range: R) -> Range<'_, T>
    where
        T: Borrow<K>,
    {
        Range { inner: self.map.range_of(&range, "BTreeSet") }
    }

    /// Takes out, as it is advanced, each element in `range` for which `filter` holds.
    pub fn extract_if<F: FnMut(&T) -> bool, R: RangeBounds<T>>(
        &mut self,
        range: R,
        filter: F,
    ) -> ExtractIf<'_, T, R, F> {
        ExtractIf { sieve: Sieve::new(&mut self.map.tree, range), filter }
    }

    /// The elements that `other` lacks, in order.
    pub fn difference<'a>(&'a self, other: &'a Self) -> Difference<'a, T> {
        Difference { inner: Probe { elements: self.iter(), other, wanted: false } }
    }

    /// The elements in both sets, in order.
    pub fn intersection<'a>(&'a self, other: &'a Self) -> Intersection<'a, T> {
        let (smaller, other) = if self.len() <= other.len() { (self, other) } else { (other, self) };
        Intersection { inner: Probe { elements: smaller.iter(), other, wanted: true } }
    }

    /// The elements in either set, in order.
    pub fn union<'a>(&'a self, other: &'a Self) -> Union<'a, T> {
        Union { inner: Merge { left: self.iter().peekable(), right: other.iter().peekable(), keeps_common: true } }
    }

    /// The elements in exactly one of the sets, in order.
    pub fn symmetric_difference<'a>(&'a self, other: &'a Self) -> SymmetricDifference<'a, T> {
        let inner = Merge { left: self.iter().peekable(), right: other.iter().peekable(), keeps_common: false };
        SymmetricDifference { inner }
    }
}

impl<T> IntoIterator for BTreeSet<T> {
    type Item = T;
    type IntoIter = IntoIter<T>;

    fn into_iter(self) -> IntoIter<T> {
        IntoIter { inner: self.map.into_iter() }
    }
}

/// The iterator of `BTreeSet::iter`.
pub struct Iter<'a, T: 'a> {
    inner: map_iter::Iter<'a, T, ()>,
}

__project_iterator!(both ['a, T] Iter<'a, T> => &'a T, |entry| entry.0, ascending);
__cloneable_iterator!(Iter<T>, debug: T);
__iterate_by!(iter: ['a, T] &'a BTreeSet<T> => Iter<'a, T>, &'a T);

/// The iterator of `BTreeSet::range`.
pub struct Range<'a, T: 'a> {
    inner: map_iter::Range<'a, T, ()>,
}

__project_iterator!(backward ['a, T] Range<'a, T> => &'a T, |entry| entry.0, ascending);
__cloneable_iterator!(Range<T>, debug: T);

/// Moves the elements out of a set, in order.
pub struct IntoIter<T> {
    inner: map_iter::IntoIter<T, ()>,
}

__project_iterator!(both [T] IntoIter<T> => T, |entry| entry.0, ascending);

/// The iterator of `BTreeSet::extract_if`.
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct ExtractIf<'a, T, R, F> {
    sieve: Sieve<'a, T, (), R>,
    filter: F,
}

__show_extract_if!(T, R, F);

impl<T: Ord, R: RangeBounds<T>, F: FnMut(&T) -> bool> Iterator for ExtractIf<'_, T, R, F> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        Some(self.sieve.take_next(|element, _| (self.filter)(element))?.0)
    }
}

/// The elements of one set that another has, or lacks.
struct Probe<'a, T> {
    elements: Iter<'a, T>,
    other: &'a BTreeSet<T>,
    wanted: bool,
}

impl<'a, T: Ord> Probe<'a, T> {
    fn next(&mut self) -> Option<&'a T> {
        self.elements.find(|element| self.other.contains(*element) == self.wanted)
    }

    fn duplicate(&self) -> Self {
        Probe { elements: self.elements.clone(), ..*self }
    }
}

/// The elements of two sets, side by side.
struct Merge<'a, T> {
    left: Peekable<Iter<'a, T>>,
    right: Peekable<Iter<'a, T>>,
    keeps_common: bool,
}

impl<'a, T: Ord> Merge<'a, T> {
    fn next(&mut self) -> Option<&'a T> {
        loop {
            let order = match (self.left.peek(), self.right.peek()) {
                (Some(left), Some(right)) => T::cmp(left, right),
                (Some(_), None) => Ordering::Less,
                (None, _) => Ordering::Greater,
            };
            match order {
                Ordering::Less => return self.left.next(),
                Ordering::Greater => return self.right.next(),
                Ordering::Equal => {
                    self.right.next();
                    let common = self.left.next();
                    if self.keeps_common {
                        return common;
                    }
                }
            }
        }
    }

    fn duplicate(&self) -> Self {
        Merge { left: self.left.clone(), right: self.right.clone(), keeps_common: self.keeps_common }
    }
}

macro_rules! set_combinations {
    ($($Name:ident($Inner:ident)),*) => {$(
        /// The elements of a combination of two sets, in order.
        pub struct $Name<'a, T: 'a> {
            inner: $Inner<'a, T>,
        }

        impl<'a, T: Ord> Iterator for $Name<'a, T> {
            type Item = &'a T;

            fn next(&mut self) -> Option<&'a T> {
                self.inner.next()
            }
        }

        impl<T: Ord> FusedIterator for $Name<'_, T> {}

        impl<T: Ord> Clone for $Name<'_, T> {
            fn clone(&self) -> Self {
                $Name { inner: self.inner.duplicate() }
            }
        }

        impl<T: Ord + core::fmt::Debug> core::fmt::Debug for $Name<'_, T> {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                f.debug_list().entries(self.clone()).finish()
            }
        }
    )*};
}

set_combinations!(Difference(Probe), Intersection(Probe), Union(Merge), SymmetricDifference(Merge));

__show_remaining!([T] IntoIter<T> where T: |self| Iter { inner: self.inner.remaining() };);
__empty_by_default!([T] Iter<'_, T> { inner } [T] Range<'_, T> { inner } [T] IntoIter<T> { inner });
