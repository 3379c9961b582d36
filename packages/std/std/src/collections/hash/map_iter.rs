//! The iterators of `HashMap`.

use core::slice;

use super::map::HashMap;
use super::table::{Bucket, Table};
use crate::vec;

impl<K, V, S> HashMap<K, V, S> {
    /// The entries.
    pub fn iter(&self) -> Iter<'_, K, V> {
        Iter { inner: self.table.buckets.iter() }
    }

    /// The entries, with the values to change.
    pub fn iter_mut(&mut self) -> IterMut<'_, K, V> {
        IterMut { inner: self.table.buckets.iter_mut() }
    }

    /// Takes all the entries out. Those that are not consumed are dropped.
    pub fn drain(&mut self) -> Drain<'_, K, V> {
        self.table.index.clear();
        Drain { inner: self.table.buckets.drain(..) }
    }

    /// Takes out, as it is advanced, each entry for which `filter` holds.
    pub fn extract_if<F: FnMut(&K, &mut V) -> bool>(&mut self, filter: F) -> ExtractIf<'_, K, V, F> {
        ExtractIf { table: &mut self.table, next: 0, filter }
    }
}

impl<K, V, S> IntoIterator for HashMap<K, V, S> {
    type Item = (K, V);
    type IntoIter = IntoIter<K, V>;

    fn into_iter(self) -> IntoIter<K, V> {
        IntoIter { inner: self.table.buckets.into_iter() }
    }
}

__key_and_value_iterators!(exact [K, V, S] HashMap<K, V, S>);

/// The iterator of `HashMap::iter`.
pub struct Iter<'a, K: 'a, V: 'a> {
    inner: slice::Iter<'a, Bucket<K, V>>,
}

__project_iterator!(exact ['a, K, V] Iter<'a, K, V> => (&'a K, &'a V), |bucket| (&bucket.key, &bucket.value));
__cloneable_iterator!(Iter<K, V>, debug: K, V);

/// The iterator of `HashMap::iter_mut`.
pub struct IterMut<'a, K: 'a, V: 'a> {
    inner: slice::IterMut<'a, Bucket<K, V>>,
}

__project_iterator! {
    exact ['a, K, V] IterMut<'a, K, V> => (&'a K, &'a mut V), |bucket| (&bucket.key, &mut bucket.value)
}

/// Moves the entries out of a map.
pub struct IntoIter<K, V> {
    inner: vec::IntoIter<Bucket<K, V>>,
}

__project_iterator!(exact [K, V] IntoIter<K, V> => (K, V), |bucket| (bucket.key, bucket.value));

/// The iterator of `HashMap::drain`.
pub struct Drain<'a, K: 'a, V: 'a> {
    inner: vec::Drain<'a, Bucket<K, V>>,
}

__project_iterator!(exact [K, V] Drain<'_, K, V> => (K, V), |bucket| (bucket.key, bucket.value));

macro_rules! remaining {
    ($($Type:ty),*) => {$(
        impl<K, V> $Type {
            pub(super) fn remaining(&self) -> Iter<'_, K, V> {
                Iter { inner: self.inner.as_slice().iter() }
            }
        }
    )*};
}

remaining!(IterMut<'_, K, V>, IntoIter<K, V>, Drain<'_, K, V>);
__show_remaining!([K, V] Drain<'_, K, V> where K, V: |self| self.remaining(););
__empty_by_default!([K, V] IterMut<'_, K, V> { inner } [K, V] IntoIter<K, V> { inner });

/// The iterator of `HashMap::extract_if`.
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct ExtractIf<'a, K, V, F> {
    table: &'a mut Table<K, V>,
    next: usize,
    filter: F,
}

__show_extract_if!(K, V, F);

impl<K, V, F: FnMut(&K, &mut V) -> bool> Iterator for ExtractIf<'_, K, V, F> {
    type Item = (K, V);

    fn next(&mut self) -> Option<(K, V)> {
        self.table.take_next(&mut self.next, &mut self.filter)
    }
}
