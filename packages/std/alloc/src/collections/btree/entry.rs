//! The place for one key in a `BTreeMap`.

use super::node::Position;
use super::tree::Tree;

/// The place for a key, filled or not.
pub enum Entry<'a, K: 'a, V: 'a> {
    Vacant(VacantEntry<'a, K, V>),
    Occupied(OccupiedEntry<'a, K, V>),
}

/// The place for a key that has no value.
pub struct VacantEntry<'a, K, V> {
    pub(super) tree: &'a mut Tree<K, V>,
    pub(super) gap: Option<Position<K, V>>,
    pub(super) key: K,
}

/// The place of a key that has a value.
pub struct OccupiedEntry<'a, K, V> {
    pub(super) tree: &'a mut Tree<K, V>,
    pub(super) position: Position<K, V>,
}

impl<'a, K, V> VacantEntry<'a, K, V> {
    /// Fills the place, and returns it.
    pub fn insert_entry(self, value: V) -> OccupiedEntry<'a, K, V> {
        OccupiedEntry { position: self.tree.insert(self.gap, (self.key, value)), tree: self.tree }
    }
}

impl<'a, K, V> OccupiedEntry<'a, K, V> {
    /// Takes the entry out of the map.
    pub fn remove_entry(self) -> (K, V) {
        self.tree.remove(self.position)
    }

    fn places(&self) -> (*mut K, *mut V) {
        (self.position.key(), self.position.value())
    }
}

__entry_methods!();
