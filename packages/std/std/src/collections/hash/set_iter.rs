//! The iterators of `HashSet`.

use core::fmt;
use core::hash::{BuildHasher, Hash};
use core::iter::Chain;

use super::map_iter;
use super::set::HashSet;
use super::table::Table;

impl<T, S> HashSet<T, S> {
    /// The elements.
    pub fn iter(&self) -> Iter<'_, T> {
        Iter { inner: self.map.iter() }
    }

    /// Takes all the elements out. Those that are not consumed are dropped.
    pub fn drain(&mut self) -> Drain<'_, T> {
        Drain { inner: self.map.drain() }
    }

    /// Takes out, as it is advanced, each element for which `filter` holds.
    pub fn extract_if<F: FnMut(&T) -> bool>(&mut self, filter: F) -> ExtractIf<'_, T, F> {
        ExtractIf { table: &mut self.map.table, next: 0, filter }
    }
}

impl<T: Eq + Hash, S: BuildHasher> HashSet<T, S> {
    /// The elements that `other` lacks.
    pub fn difference<'a>(&'a self, other: &'a Self) -> Difference<'a, T, S> {
        Difference { inner: Probe { elements: self.iter(), other, wanted: false } }
    }

    /// The elements in both sets.
    pub fn intersection<'a>(&'a self, other: &'a Self) -> Intersection<'a, T, S> {
        let (smaller, other) = if self.len() <= other.len() { (self, other) } else { (other, self) };
        Intersection { inner: Probe { elements: smaller.iter(), other, wanted: true } }
    }

    /// The elements in either set.
    pub fn union<'a>(&'a self, other: &'a Self) -> Union<'a, T, S> {
        let (larger, smaller) = if self.len() >= other.len() { (self, other) } else { (other, self) };
        Union { inner: larger.iter().chain(smaller.difference(larger)) }
    }

    /// The elements in exactly one of the sets.
    pub fn symmetric_difference<'a>(&'a self, other: &'a Self) -> SymmetricDifference<'a, T, S> {
        SymmetricDifference { inner: self.difference(other).chain(other.difference(self)) }
    }
}

impl<T, S> IntoIterator for HashSet<T, S> {
    type Item = T;
    type IntoIter = IntoIter<T>;

    fn into_iter(self) -> IntoIter<T> {
        IntoIter { inner: self.map.into_iter() }
    }
}

/// The iterator of `HashSet::iter`.
pub struct Iter<'a, T: 'a> {
    inner: map_iter::Iter<'a, T, ()>,
}

__project_iterator!(exact ['a, T] Iter<'a, T> => &'a T, |entry| entry.0);
__cloneable_iterator!(Iter<T>, debug: T);
__iterate_by!(iter: ['a, T, S] &'a HashSet<T, S> => Iter<'a, T>, &'a T);

/// Moves the elements out of a set.
pub struct IntoIter<T> {
    inner: map_iter::IntoIter<T, ()>,
}

__project_iterator!(exact [T] IntoIter<T> => T, |entry| entry.0);

/// The iterator of `HashSet::drain`.
pub struct Drain<'a, T: 'a> {
    inner: map_iter::Drain<'a, T, ()>,
}

__project_iterator!(exact [T] Drain<'_, T> => T, |entry| entry.0);

/// The iterator of `HashSet::extract_if`.
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct ExtractIf<'a, T, F> {
    table: &'a mut Table<T, ()>,
    next: usize,
    filter: F,
}

__show_extract_if!(T, F);

impl<T, F: FnMut(&T) -> bool> Iterator for ExtractIf<'_, T, F> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        Some(self.table.take_next(&mut self.next, |element, _| (self.filter)(element))?.0)
    }
}

/// The elements of one set that another has, or lacks.
struct Probe<'a, T, S> {
    elements: Iter<'a, T>,
    other: &'a HashSet<T, S>,
    wanted: bool,
}

impl<'a, T: Eq + Hash, S: BuildHasher> Iterator for Probe<'a, T, S> {
    type Item = &'a T;

    fn next(&mut self) -> Option<&'a T> {
        self.elements.find(|element| self.other.contains(*element) == self.wanted)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (0, Some(self.elements.len()))
    }
}

impl<T, S> Clone for Probe<'_, T, S> {
    fn clone(&self) -> Self {
        Probe { elements: self.elements.clone(), ..*self }
    }
}

macro_rules! set_combinations {
    ($($Name:ident<$a:lifetime, $T:ident, $S:ident>($Inner:ty);)*) => {$(
        /// The elements of a combination of two sets.
        pub struct $Name<$a, $T: $a, $S: $a> {
            inner: $Inner,
        }

        __project_iterator!(forward ['a, T: Eq + Hash, S: BuildHasher] $Name<'a, T, S> => &'a T, |element| element);

        impl<T, S> Clone for $Name<'_, T, S> {
            fn clone(&self) -> Self {
                $Name { inner: self.inner.clone() }
            }
        }

        impl<T: Eq + Hash + fmt::Debug, S: BuildHasher> fmt::Debug for $Name<'_, T, S> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_list().entries(self.clone()).finish()
            }
        }
    )*};
}

set_combinations! {
    Difference<'a, T, S>(Probe<'a, T, S>);
    Intersection<'a, T, S>(Probe<'a, T, S>);
    Union<'a, T, S>(Chain<Iter<'a, T>, Difference<'a, T, S>>);
    SymmetricDifference<'a, T, S>(Chain<Difference<'a, T, S>, Difference<'a, T, S>>);
}

__show_remaining! {
    [T] IntoIter<T> where T: |self| Iter { inner: self.inner.remaining() };
    [T] Drain<'_, T> where T: |self| Iter { inner: self.inner.remaining() };
}

__empty_by_default!([T] Iter<'_, T> { inner } [T] IntoIter<T> { inner });
