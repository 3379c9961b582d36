//! `BTreeMap`.

use core::borrow::Borrow;
use core::fmt;
use core::mem;
use core::ops::{Bound, Index};

use super::entry::{Entry, OccupiedEntry, VacantEntry};
use super::node::{Node, Position};
use super::search::Span;
use super::tree::Tree;

/// A map that keeps its keys in order. Finding, inserting and removing take `O(log n)` time.
pub struct BTreeMap<K, V> {
    pub(super) tree: Tree<K, V>,
}

impl<K: core::panic::RefUnwindSafe, V: core::panic::RefUnwindSafe> core::panic::UnwindSafe for BTreeMap<K, V> {}

impl<K, V> BTreeMap<K, V> {
    /// An empty map. It allocates nothing.
    pub const fn new() -> Self {
        BTreeMap { tree: Tree::new() }
    }

    /// The number of entries.
    pub const fn len(&self) -> usize {
        self.tree.len
    }

    /// Whether there are no entries.
    pub const fn is_empty(&self) -> bool {
        self.tree.len == 0
    }

    /// Drops every entry.
    pub fn clear(&mut self) {
        drop(mem::take(self));
    }

    fn pair_at(&self, entry: Position<K, V>) -> (&K, &V) {
        // SAFETY: the entry belongs to this map.
        unsafe { (&*entry.key(), &*entry.value()) }
    }
}

impl<K: Ord, V> BTreeMap<K, V> {
    /// The value for `key`.
    pub fn get<Q: ?Sized + Ord>(&self, key: &Q) -> Option<&V>
    where
        K: Borrow<Q>,
    {
        Some(self.get_key_value(key)?.1)
    }

    /// The stored key that equals `key`, with its value.
    pub fn get_key_value<Q: ?Sized + Ord>(&self, key: &Q) -> Option<(&K, &V)>
    where
        K: Borrow<Q>,
    {
        Some(self.pair_at(self.tree.search(key).ok()?))
    }

    /// The value for `key`, to change.
    pub fn get_mut<Q: ?Sized + Ord>(&mut self, key: &Q) -> Option<&mut V>
    where
        K: Borrow<Q>,
    {
        // SAFETY: the entry belongs to this map.
        Some(unsafe { &mut *self.tree.search(key).ok()?.value() })
    }

    /// Whether there is a value for `key`.
    pub fn contains_key<Q: ?Sized + Ord>(&self, key: &Q) -> bool
    where
        K: Borrow<Q>,
    {
        self.tree.search(key).is_ok()
    }

    /// Sets the value for `key`, and returns the one it had.
    pub fn insert(&mut self, key: K, value: V) -> Option<V> {
        match self.entry(key) {
            Entry::Occupied(mut entry) => Some(entry.insert(value)),
            Entry::Vacant(entry) => {
                entry.insert(value);
                None
            }
        }
    }

    /// Takes the value for `key` out.
    pub fn remove<Q: ?Sized + Ord>(&mut self, key: &Q) -> Option<V>
    where
        K: Borrow<Q>,
    {
        Some(self.remove_entry(key)?.1)
    }

    /// Takes the entry for `key` out.
    pub fn remove_entry<Q: ?Sized + Ord>(&mut self, key: &Q) -> Option<(K, V)>
    where
        K: Borrow<Q>,
    {
        let entry = self.tree.search(key).ok()?;
        Some(self.tree.remove(entry))
    }

    /// The place for `key`, filled or not.
    pub fn entry(&mut self, key: K) -> Entry<'_, K, V> {
        match self.tree.search(&key) {
            Ok(position) => Entry::Occupied(OccupiedEntry { tree: &mut self.tree, position }),
            Err(gap) => Entry::Vacant(VacantEntry { tree: &mut self.tree, gap, key }),
        }
    }

    /// The entry with the least key.
    pub fn first_key_value(&self) -> Option<(&K, &V)> {
        Some(self.pair_at(self.tree.first()?))
    }

    /// The entry with the greatest key.
    pub fn last_key_value(&self) -> Option<(&K, &V)> {
        Some(self.pair_at(self.tree.last()?))
    }

    /// The entry with the least key, to change or remove.
    pub fn first_entry(&mut self) -> Option<OccupiedEntry<'_, K, V>> {
        Some(OccupiedEntry { position: self.tree.first()?, tree: &mut self.tree })
    }

    /// The entry with the greatest key, to change or remove.
    pub fn last_entry(&mut self) -> Option<OccupiedEntry<'_, K, V>> {
        Some(OccupiedEntry { position: self.tree.last()?, tree: &mut self.tree })
    }

    /// Takes the entry with the least key.
    pub fn pop_first(&mut self) -> Option<(K, V)> {
        Some(self.first_entry()?.remove_entry())
    }

    /// Takes the entry with the greatest key.
    pub fn pop_last(&mut self) -> Option<(K, V)> {
        Some(self.last_entry()?.remove_entry())
    }

    /// Keeps only the entries for which `keep` holds.
    pub fn retain<F: FnMut(&K, &mut V) -> bool>(&mut self, mut keep: F) {
        for _ in self.extract_if(.., |key, value| !keep(key, value)) {}
    }

    /// Moves every entry of `other` into this map; for a key in both, the value of `other` wins.
    pub fn append(&mut self, other: &mut Self) {
        if self.is_empty() {
            mem::swap(self, other);
        } else {
            self.extend(mem::take(other));
        }
    }

    /// Moves the entries from `key` on into a new map, in time proportional to the smaller part.
    pub fn split_off<Q: ?Sized + Ord>(&mut self, key: &Q) -> Self
    where
        K: Borrow<Q>,
    {
        let (Some(root), Some(gap)) = (self.tree.root, self.tree.lower_gap(Bound::Included(key))) else {
            return BTreeMap::new();
        };
        let mut below = Span(Some((root.first_gap(), gap)));
        let smaller = below.clone().zip(Span(Some((gap, root.last_gap())))).count();
        let below_is_smaller = below.nth(smaller).is_none();
        let mut part = BTreeMap::new();
        for _ in 0..smaller {
            let Some(entry) = (if below_is_smaller { self.pop_first() } else { self.pop_last() }) else { break };
            let end = if below_is_smaller { Node::last_gap } else { Node::first_gap };
            part.tree.insert(part.tree.root.map(end), entry);
        }
        if below_is_smaller {
            mem::replace(self, part)
        } else {
            part
        }
    }
}

unsafe impl<#[may_dangle] K, #[may_dangle] V> Drop for BTreeMap<K, V> {
    fn drop(&mut self) {
        if mem::needs_drop::<(K, V)>() {
            let mut entries = self.tree.span();
            crate::collections::drop_each(|| Some(entries.next()?.take()));
        }
    }
}

compare_as_sequence!(BTreeMap<K, V>);

impl<K: Clone, V: Clone> Clone for BTreeMap<K, V> {
    fn clone(&self) -> Self {
        let mut copy = BTreeMap::new();
        for (key, value) in self {
            copy.tree.push((key.clone(), value.clone()));
        }
        copy
    }
}

impl<K, V> Default for BTreeMap<K, V> {
    fn default() -> Self {
        BTreeMap::new()
    }
}

impl<K: fmt::Debug, V: fmt::Debug> fmt::Debug for BTreeMap<K, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.iter()).finish()
    }
}

impl<K: Ord + Borrow<Q>, Q: ?Sized + Ord, V> Index<&Q> for BTreeMap<K, V> {
    type Output = V;

    fn index(&self, key: &Q) -> &V {
        self.get(key).expect("no entry found for key")
    }
}

impl<K: Ord, V> Extend<(K, V)> for BTreeMap<K, V> {
    fn extend<I: IntoIterator<Item = (K, V)>>(&mut self, entries: I) {
        for (key, value) in entries {
            self.insert(key, value);
        }
    }
}

impl<'a, K: Ord + Copy, V: Copy> Extend<(&'a K, &'a V)> for BTreeMap<K, V> {
    fn extend<I: IntoIterator<Item = (&'a K, &'a V)>>(&mut self, entries: I) {
        self.extend(entries.into_iter().map(|(key, value)| (*key, *value)));
    }
}

impl<K: Ord, V> FromIterator<(K, V)> for BTreeMap<K, V> {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(entries: I) -> Self {
        let mut map = BTreeMap::new();
        <Self as Extend<(K, V)>>::extend(&mut map, entries);
        map
    }
}

impl<K: Ord, V, const N: usize> From<[(K, V); N]> for BTreeMap<K, V> {
    fn from(entries: [(K, V); N]) -> Self {
        Self::from_iter(entries)
    }
}
