//! `BTreeSet`.

use core::borrow::Borrow;
use core::fmt;
use core::mem;

use super::map::BTreeMap;

/// A set that keeps its elements in order. Finding, inserting and removing take `O(log n)` time.
#[derive(Clone)]
pub struct BTreeSet<T> {
    pub(super) map: BTreeMap<T, ()>,
}

impl<T> BTreeSet<T> {
    /// An empty set. It allocates nothing.
    pub const fn new() -> Self {
        BTreeSet { map: BTreeMap::new() }
    }

    /// The number of elements.
    pub const fn len(&self) -> usize {
        self.map.len()
    }

    /// Whether there are no elements.
    pub const fn is_empty(&self) -> bool {
        self.map.is_empty()
    }

    /// Drops every element.
    pub fn clear(&mut self) {
        self.map.clear()
    }
}

impl<T: Ord> BTreeSet<T> {
    /// Whether an element equals `value`.
    pub fn contains<Q: ?Sized + Ord>(&self, value: &Q) -> bool
    where
        T: Borrow<Q>,
    {
        self.map.contains_key(value)
    }

    /// The element that equals `value`.
    pub fn get<Q: ?Sized + Ord>(&self, value: &Q) -> Option<&T>
    where
        T: Borrow<Q>,
    {
        Some(self.map.get_key_value(value)?.0)
    }

    /// Adds `value` unless an element equals it, and returns whether it was added.
    pub fn insert(&mut self, value: T) -> bool {
        self.map.insert(value, ()).is_none()
    }

    /// Adds `value`, and returns the element that it equalled.
    pub fn replace(&mut self, value: T) -> Option<T> {
        match self.map.tree.search(&value) {
            // SAFETY: the entry belongs to this set.
            Ok(entry) => Some(mem::replace(unsafe { &mut *entry.key() }, value)),
            Err(gap) => {
                self.map.tree.insert(gap, (value, ()));
                None
            }
        }
    }

    /// Drops the element that equals `value`, and returns whether there was one.
    pub fn remove<Q: ?Sized + Ord>(&mut self, value: &Q) -> bool
    where
        T: Borrow<Q>,
    {
        self.take(value).is_some()
    }

    /// Takes the element that equals `value` out.
    pub fn take<Q: ?Sized + Ord>(&mut self, value: &Q) -> Option<T>
    where
        T: Borrow<Q>,
    {
        Some(self.map.remove_entry(value)?.0)
    }

    /// The least element.
    pub fn first(&self) -> Option<&T> {
        Some(self.map.first_key_value()?.0)
    }

    /// The greatest element.
    pub fn last(&self) -> Option<&T> {
        Some(self.map.last_key_value()?.0)
    }

    /// Takes the least element.
    pub fn pop_first(&mut self) -> Option<T> {
        Some(self.map.pop_first()?.0)
    }

    /// Takes the greatest element.
    pub fn pop_last(&mut self) -> Option<T> {
        Some(self.map.pop_last()?.0)
    }

    /// Keeps only the elements for which `keep` holds.
    pub fn retain<F: FnMut(&T) -> bool>(&mut self, mut keep: F) {
        self.map.retain(|element, _| keep(element))
    }

    /// Moves every element of `other` into this set.
    pub fn append(&mut self, other: &mut Self) {
        self.map.append(&mut other.map)
    }

    /// Moves the elements from `value` on into a new set.
    pub fn split_off<Q: ?Sized + Ord>(&mut self, value: &Q) -> Self
    where
        T: Borrow<Q>,
    {
        BTreeSet { map: self.map.split_off(value) }
    }

    /// Whether no element is in both sets.
    pub fn is_disjoint(&self, other: &Self) -> bool {
        self.intersection(other).next().is_none()
    }

    /// Whether `other` has every element of this set.
    pub fn is_subset(&self, other: &Self) -> bool {
        self.len() <= other.len() && self.difference(other).next().is_none()
    }

    /// Whether this set has every element of `other`.
    pub fn is_superset(&self, other: &Self) -> bool {
        other.is_subset(self)
    }
}

compare_as_sequence!(BTreeSet<T>);
collect_with!(BTreeSet<T: Ord>, insert);
__set_operators!([T: Ord + Clone] BTreeSet<T>);

impl<T: fmt::Debug> fmt::Debug for BTreeSet<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.iter()).finish()
    }
}
