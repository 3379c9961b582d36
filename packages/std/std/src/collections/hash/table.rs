//! The entries of a map, packed in a vector so that iterating is as cheap as over a slice.

use core::borrow::Borrow;

use super::index::HashIndex;

#[derive(Clone)]
pub(super) struct Bucket<K, V> {
    pub(super) key: K,
    pub(super) value: V,
}

#[derive(Clone)]
pub(super) struct Table<K, V> {
    pub(super) index: HashIndex,
    pub(super) buckets: Vec<Bucket<K, V>>,
}

impl<K, V> Table<K, V> {
    pub(super) const fn new() -> Self {
        Table { index: HashIndex::new(), buckets: Vec::new() }
    }

    #[inline]
    pub(super) fn find<Q: ?Sized + Eq>(&self, hash: u32, key: &Q) -> Option<usize>
    where
        K: Borrow<Q>,
    {
        self.index.find(hash, |position| *key == *K::borrow(&self.buckets[position].key))
    }

    pub(super) fn reserve(&mut self, additional: usize) {
        let len = self.buckets.len();
        if additional > self.index.capacity() - len {
            self.index.resize(len.saturating_add(additional));
            self.buckets.reserve_exact(self.index.capacity() - len);
        }
    }

    pub(super) fn shrink_to(&mut self, capacity: usize) {
        let capacity = capacity.max(self.buckets.len());
        if capacity < self.index.capacity() {
            self.index.resize(capacity);
            self.buckets.shrink_to(self.index.capacity());
        }
    }

    /// Adds an entry for a key that has none, and returns its position.
    pub(super) fn push(&mut self, hash: u32, key: K, value: V) -> usize {
        let position = self.buckets.len();
        self.reserve(1);
        self.buckets.push(Bucket { key, value });
        self.index.push(hash);
        position
    }

    /// Takes an entry out, and puts the last in its place.
    pub(super) fn remove(&mut self, position: usize) -> (K, V) {
        let Bucket { key, value } = self.buckets.swap_remove(position);
        self.index.swap_remove(position);
        (key, value)
    }

    /// Takes the first entry from `*next` on for which `filter` holds.
    pub(super) fn take_next(&mut self, next: &mut usize, mut filter: impl FnMut(&K, &mut V) -> bool) -> Option<(K, V)> {
        loop {
            let Bucket { key, value } = self.buckets.get_mut(*next)?;
            if filter(key, value) {
                return Some(self.remove(*next));
            }
            *next += 1;
        }
    }
}
