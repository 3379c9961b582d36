//! The place for one key in a `HashMap`.

use super::table::Table;

/// The place for a key, filled or not.
pub enum Entry<'a, K: 'a, V: 'a> {
    Occupied(OccupiedEntry<'a, K, V>),
    Vacant(VacantEntry<'a, K, V>),
}

/// The place for a key that has no value.
pub struct VacantEntry<'a, K: 'a, V: 'a> {
    pub(super) table: &'a mut Table<K, V>,
    pub(super) hash: u32,
    pub(super) key: K,
}

/// The place of a key that has a value.
pub struct OccupiedEntry<'a, K: 'a, V: 'a> {
    pub(super) table: &'a mut Table<K, V>,
    pub(super) position: usize,
}

impl<'a, K, V> VacantEntry<'a, K, V> {
    /// Fills the place, and returns it.
    pub fn insert_entry(self, value: V) -> OccupiedEntry<'a, K, V> {
        OccupiedEntry { position: self.table.push(self.hash, self.key, value), table: self.table }
    }
}

impl<'a, K, V> OccupiedEntry<'a, K, V> {
    /// Takes the entry out of the map.
    pub fn remove_entry(self) -> (K, V) {
        self.table.remove(self.position)
    }

    #[inline]
    fn places(&self) -> (*mut K, *mut V) {
        let bucket = self.table.buckets.as_ptr().cast_mut().wrapping_add(self.position);
        // SAFETY: the position is that of an entry.
        unsafe { (&raw mut (*bucket).key, &raw mut (*bucket).value) }
    }
}

__entry_methods!();
