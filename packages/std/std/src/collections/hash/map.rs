//! `HashMap`.

use core::borrow::Borrow;
use core::fmt;
use core::hash::{BuildHasher, Hash};
use core::mem;
use core::ops::Index;

use super::entry::{Entry, OccupiedEntry, VacantEntry};
use super::index::shorten;
use super::state::RandomState;
use super::table::Table;
use crate::collections::TryReserveError;

/// A map whose operations take constant time on average. Its order is not specified.
#[derive(Clone)]
pub struct HashMap<K, V, S = RandomState> {
    pub(super) table: Table<K, V>,
    state: S,
}

impl<K, V> HashMap<K, V, RandomState> {
    /// An empty map. It allocates nothing.
    pub fn new() -> Self {
        HashMap::with_hasher(RandomState::new())
    }

    /// An empty map with room for `capacity` entries.
    pub fn with_capacity(capacity: usize) -> Self {
        HashMap::with_capacity_and_hasher(capacity, RandomState::new())
    }
}

impl<K, V, S> HashMap<K, V, S> {
    /// An empty map that hashes with `state`.
    pub const fn with_hasher(state: S) -> Self {
        HashMap { table: Table::new(), state }
    }

    /// An empty map that hashes with `state`, with room for `capacity` entries.
    pub fn with_capacity_and_hasher(capacity: usize, state: S) -> Self {
        let mut map = HashMap::with_hasher(state);
        map.table.reserve(capacity);
        map
    }

    /// What the map hashes with.
    pub fn hasher(&self) -> &S {
        &self.state
    }

    /// The number of entries.
    pub fn len(&self) -> usize {
        self.table.buckets.len()
    }

    /// Whether there are no entries.
    pub fn is_empty(&self) -> bool {
        self.table.buckets.is_empty()
    }

    /// How many entries fit before the map has to grow.
    pub fn capacity(&self) -> usize {
        self.table.index.capacity()
    }

    /// Drops every entry, and keeps the room.
    pub fn clear(&mut self) {
        self.table.index.clear();
        self.table.buckets.clear();
    }

    /// Keeps only the entries for which `keep` holds.
    pub fn retain<F: FnMut(&K, &mut V) -> bool>(&mut self, mut keep: F) {
        for _ in self.extract_if(|key, value| !keep(key, value)) {}
    }
}

impl<K: Eq + Hash, V, S: BuildHasher> HashMap<K, V, S> {
    /// Makes room for at least `additional` more entries.
    pub fn reserve(&mut self, additional: usize) {
        self.table.reserve(additional)
    }

    /// As `reserve`, with an error where the entries would not fit in memory.
    pub fn try_reserve(&mut self, additional: usize) -> Result<(), TryReserveError> {
        self.table.buckets.try_reserve(additional)?;
        self.reserve(additional);
        Ok(())
    }

    /// Frees as much spare room as it can.
    pub fn shrink_to_fit(&mut self) {
        self.table.shrink_to(0)
    }

    /// Frees spare room, but keeps enough for `min_capacity` entries.
    pub fn shrink_to(&mut self, min_capacity: usize) {
        self.table.shrink_to(min_capacity)
    }

    /// The place for `key`, filled or not.
    pub fn entry(&mut self, key: K) -> Entry<'_, K, V> {
        let hash = self.hash_of(&key);
        match self.table.find::<K>(hash, &key) {
            Some(position) => Entry::Occupied(OccupiedEntry { table: &mut self.table, position }),
            None => Entry::Vacant(VacantEntry { table: &mut self.table, hash, key }),
        }
    }

    /// Sets the value for `key`, and returns the one it had.
    pub fn insert(&mut self, key: K, value: V) -> Option<V> {
        let hash = self.hash_of(&key);
        if let Some(position) = self.table.find::<K>(hash, &key) {
            return Some(mem::replace(&mut self.table.buckets[position].value, value));
        }
        self.table.push(hash, key, value);
        None
    }

    /// The value for `key`.
    pub fn get<Q: ?Sized + Hash + Eq>(&self, key: &Q) -> Option<&V>
    where
        K: Borrow<Q>,
    {
        Some(&self.table.buckets[self.position_of(key)?].value)
    }

    /// The stored key that equals `key`, with its value.
    pub fn get_key_value<Q: ?Sized + Hash + Eq>(&self, key: &Q) -> Option<(&K, &V)>
    where
        K: Borrow<Q>,
    {
        let bucket = &self.table.buckets[self.position_of(key)?];
        Some((&bucket.key, &bucket.value))
    }

    /// The value for `key`, to change.
    pub fn get_mut<Q: ?Sized + Hash + Eq>(&mut self, key: &Q) -> Option<&mut V>
    where
        K: Borrow<Q>,
    {
        let position = self.position_of(key)?;
        Some(&mut self.table.buckets[position].value)
    }

    /// The values for several keys, all to change. Panics if two keys lead to one entry.
    pub fn get_disjoint_mut<Q: ?Sized + Hash + Eq, const N: usize>(&mut self, keys: [&Q; N]) -> [Option<&mut V>; N]
    where
        K: Borrow<Q>,
    {
        let positions = keys.map(|key| self.position_of(key));
        for (count, position) in positions.iter().enumerate() {
            assert!(position.is_none() || !positions[..count].contains(position), "duplicate keys found");
        }
        let buckets = self.table.buckets.as_mut_ptr();
        // SAFETY: the positions are those of different entries.
        positions.map(|position| Some(unsafe { &mut (*buckets.add(position?)).value }))
    }

    /// As `get_disjoint_mut`, where the caller promises that the keys lead to different entries.
    pub unsafe fn get_disjoint_unchecked_mut<Q: ?Sized + Hash + Eq, const N: usize>(
        &mut self,
        keys: [&Q; N],
    ) -> [Option<&mut V>; N]
    where
        K: Borrow<Q>,
    {
        self.get_disjoint_mut(keys)
    }

    /// Whether there is a value for `key`.
    pub fn contains_key<Q: ?Sized + Hash + Eq>(&self, key: &Q) -> bool
    where
        K: Borrow<Q>,
    {
        self.position_of(key).is_some()
    }

    /// Takes the value for `key` out.
    pub fn remove<Q: ?Sized + Hash + Eq>(&mut self, key: &Q) -> Option<V>
    where
        K: Borrow<Q>,
    {
        Some(self.remove_entry(key)?.1)
    }

    /// Takes the entry for `key` out.
    pub fn remove_entry<Q: ?Sized + Hash + Eq>(&mut self, key: &Q) -> Option<(K, V)>
    where
        K: Borrow<Q>,
    {
        let position = self.position_of(key)?;
        Some(self.table.remove(position))
    }

    pub(super) fn position_of<Q: ?Sized + Hash + Eq>(&self, key: &Q) -> Option<usize>
    where
        K: Borrow<Q>,
    {
        self.table.find(self.hash_of(key), key)
    }

    #[inline]
    fn hash_of<Q: ?Sized + Hash>(&self, key: &Q) -> u32 {
        shorten(self.state.hash_one(key))
    }
}

impl<K, V, S: Default> Default for HashMap<K, V, S> {
    fn default() -> Self {
        HashMap::with_hasher(S::default())
    }
}

impl<K: Eq + Hash, V: PartialEq, S: BuildHasher> PartialEq for HashMap<K, V, S> {
    fn eq(&self, other: &Self) -> bool {
        self.len() == other.len() && self.iter().all(|(key, value)| other.get(key) == Some(value))
    }
}

impl<K: Eq + Hash, V: Eq, S: BuildHasher> Eq for HashMap<K, V, S> {}

impl<K: fmt::Debug, V: fmt::Debug, S> fmt::Debug for HashMap<K, V, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.iter()).finish()
    }
}

impl<K: Eq + Hash + Borrow<Q>, Q: ?Sized + Eq + Hash, V, S: BuildHasher> Index<&Q> for HashMap<K, V, S> {
    type Output = V;

    fn index(&self, key: &Q) -> &V {
        self.get(key).expect("no entry found for key")
    }
}

impl<K: Eq + Hash, V, S: BuildHasher> Extend<(K, V)> for HashMap<K, V, S> {
    fn extend<I: IntoIterator<Item = (K, V)>>(&mut self, entries: I) {
        for (key, value) in entries {
            self.insert(key, value);
        }
    }
}

impl<'a, K: Eq + Hash + Copy, V: Copy, S: BuildHasher> Extend<(&'a K, &'a V)> for HashMap<K, V, S> {
    fn extend<I: IntoIterator<Item = (&'a K, &'a V)>>(&mut self, entries: I) {
        self.extend(entries.into_iter().map(|(key, value)| (*key, *value)));
    }
}

impl<K: Eq + Hash, V, S: BuildHasher + Default> FromIterator<(K, V)> for HashMap<K, V, S> {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(entries: I) -> Self {
        let mut map = Self::default();
        <Self as Extend<(K, V)>>::extend(&mut map, entries);
        map
    }
}

impl<K: Eq + Hash, V, const N: usize> From<[(K, V); N]> for HashMap<K, V, RandomState> {
    fn from(entries: [(K, V); N]) -> Self {
        Self::from_iter(entries)
    }
}
