//! `HashSet`.

use core::borrow::Borrow;
use core::fmt;
use core::hash::{BuildHasher, Hash};
use core::mem;

use super::map::HashMap;
use super::state::RandomState;
use crate::collections::TryReserveError;

/// A set whose operations take constant time on average. Its order is not specified.
#[derive(Clone)]
pub struct HashSet<T, S = RandomState> {
    pub(super) map: HashMap<T, (), S>,
}

impl<T> HashSet<T, RandomState> {
    /// An empty set. It allocates nothing.
    pub fn new() -> Self {
        HashSet { map: HashMap::new() }
    }

    /// An empty set with room for `capacity` elements.
    pub fn with_capacity(capacity: usize) -> Self {
        HashSet { map: HashMap::with_capacity(capacity) }
    }
}

impl<T, S> HashSet<T, S> {
    /// An empty set that hashes with `state`.
    pub const fn with_hasher(state: S) -> Self {
        HashSet { map: HashMap::with_hasher(state) }
    }

    /// An empty set that hashes with `state`, with room for `capacity` elements.
    pub fn with_capacity_and_hasher(capacity: usize, state: S) -> Self {
        HashSet { map: HashMap::with_capacity_and_hasher(capacity, state) }
    }

    /// What the set hashes with.
    pub fn hasher(&self) -> &S {
        self.map.hasher()
    }

    /// The number of elements.
    pub fn len(&self) -> usize {
        self.map.len()
    }

    /// Whether there are no elements.
    pub fn is_empty(&self) -> bool {
        self.map.is_empty()
    }

    /// How many elements fit before the set has to grow.
    pub fn capacity(&self) -> usize {
        self.map.capacity()
    }

    /// Drops every element, and keeps the room.
    pub fn clear(&mut self) {
        self.map.clear()
    }

    /// Keeps only the elements for which `keep` holds.
    pub fn retain<F: FnMut(&T) -> bool>(&mut self, mut keep: F) {
        self.map.retain(|element, _| keep(element))
    }
}

impl<T: Eq + Hash, S: BuildHasher> HashSet<T, S> {
    /// Makes room for at least `additional` more elements.
    pub fn reserve(&mut self, additional: usize) {
        self.map.reserve(additional)
    }

    /// As `reserve`, with an error where the elements would not fit in memory.
    pub fn try_reserve(&mut self, additional: usize) -> Result<(), TryReserveError> {
        self.map.try_reserve(additional)
    }

    /// Frees as much spare room as it can.
    pub fn shrink_to_fit(&mut self) {
        self.map.shrink_to_fit()
    }

    /// Frees spare room, but keeps enough for `min_capacity` elements.
    pub fn shrink_to(&mut self, min_capacity: usize) {
        self.map.shrink_to(min_capacity)
    }

    /// Whether an element equals `value`.
    pub fn contains<Q: ?Sized + Hash + Eq>(&self, value: &Q) -> bool
    where
        T: Borrow<Q>,
    {
        self.map.contains_key(value)
    }

    /// The element that equals `value`.
    pub fn get<Q: ?Sized + Hash + Eq>(&self, value: &Q) -> Option<&T>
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
        if let Some(position) = self.map.position_of::<T>(&value) {
            return Some(mem::replace(&mut self.map.table.buckets[position].key, value));
        }
        self.insert(value);
        None
    }

    /// Drops the element that equals `value`, and returns whether there was one.
    pub fn remove<Q: ?Sized + Hash + Eq>(&mut self, value: &Q) -> bool
    where
        T: Borrow<Q>,
    {
        self.take(value).is_some()
    }

    /// Takes the element that equals `value` out.
    pub fn take<Q: ?Sized + Hash + Eq>(&mut self, value: &Q) -> Option<T>
    where
        T: Borrow<Q>,
    {
        Some(self.map.remove_entry(value)?.0)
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

__set_operators!([T: Eq + Hash + Clone, S: BuildHasher + Default] HashSet<T, S>);

impl<T, S: Default> Default for HashSet<T, S> {
    fn default() -> Self {
        HashSet { map: HashMap::default() }
    }
}

impl<T: Eq + Hash, S: BuildHasher> PartialEq for HashSet<T, S> {
    fn eq(&self, other: &Self) -> bool {
        self.map == other.map
    }
}

impl<T: Eq + Hash, S: BuildHasher> Eq for HashSet<T, S> {}

impl<T: fmt::Debug, S> fmt::Debug for HashSet<T, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.iter()).finish()
    }
}

impl<T: Eq + Hash, S: BuildHasher> Extend<T> for HashSet<T, S> {
    fn extend<I: IntoIterator<Item = T>>(&mut self, items: I) {
        for item in items {
            self.insert(item);
        }
    }
}

impl<'a, T: Eq + Hash + Copy + 'a, S: BuildHasher> Extend<&'a T> for HashSet<T, S> {
    fn extend<I: IntoIterator<Item = &'a T>>(&mut self, items: I) {
        self.extend(items.into_iter().copied());
    }
}

impl<T: Eq + Hash, S: BuildHasher + Default> FromIterator<T> for HashSet<T, S> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        let mut set = Self::default();
        <Self as Extend<T>>::extend(&mut set, items);
        set
    }
}

impl<T: Eq + Hash, const N: usize> From<[T; N]> for HashSet<T, RandomState> {
    fn from(items: [T; N]) -> Self {
        Self::from_iter(items)
    }
}
