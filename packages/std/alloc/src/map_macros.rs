//! What the ordered and the hashed maps and sets have in common.

/// The methods of a map's `Entry`, `VacantEntry` and `OccupiedEntry`. The vacant entry has a `key` field and
/// `insert_entry`; the occupied one has `remove_entry`, and `places` for the addresses of its key and value.
#[doc(hidden)]
#[macro_export]
macro_rules! __entry_methods {
    () => {
        impl<'a, K, V> Entry<'a, K, V> {
            /// The key that was asked for, or the stored one that equals it.
            pub fn key(&self) -> &K {
                match self {
                    Entry::Vacant(entry) => entry.key(),
                    Entry::Occupied(entry) => entry.key(),
                }
            }

            /// The value, set to `default` if there was none.
            pub fn or_insert(self, default: V) -> &'a mut V {
                match self {
                    Entry::Vacant(entry) => entry.insert(default),
                    Entry::Occupied(entry) => entry.into_mut(),
                }
            }

            /// The value, set to what `make` returns if there was none.
            pub fn or_insert_with<F: FnOnce() -> V>(self, make: F) -> &'a mut V {
                self.or_insert_with_key(|_| make())
            }

            /// As `or_insert_with`, where `make` sees the key.
            pub fn or_insert_with_key<F: FnOnce(&K) -> V>(self, make: F) -> &'a mut V {
                match self {
                    Entry::Vacant(entry) => {
                        let value = make(entry.key());
                        entry.insert(value)
                    }
                    Entry::Occupied(entry) => entry.into_mut(),
                }
            }

            /// The value, set to the default if there was none.
            pub fn or_default(self) -> &'a mut V
            where
                V: Default,
            {
                self.or_insert_with(V::default)
            }

            /// Changes the value, if there is one.
            pub fn and_modify<F: FnOnce(&mut V)>(mut self, change: F) -> Self {
                if let Entry::Occupied(entry) = &mut self {
                    change(entry.get_mut());
                }
                self
            }

            /// Sets the value, and returns its place.
            pub fn insert_entry(self, value: V) -> OccupiedEntry<'a, K, V> {
                match self {
                    Entry::Vacant(entry) => entry.insert_entry(value),
                    Entry::Occupied(mut entry) => {
                        entry.insert(value);
                        entry
                    }
                }
            }
        }

        impl<'a, K, V> VacantEntry<'a, K, V> {
            /// The key that was asked for.
            pub fn key(&self) -> &K {
                &self.key
            }

            /// Takes back the key.
            pub fn into_key(self) -> K {
                self.key
            }

            /// Fills the place, and returns the value.
            pub fn insert(self, value: V) -> &'a mut V {
                self.insert_entry(value).into_mut()
            }
        }

        // SAFETY: the entry borrows its map, so its places stay live.
        impl<'a, K, V> OccupiedEntry<'a, K, V> {
            /// The stored key.
            pub fn key(&self) -> &K {
                unsafe { &*self.places().0 }
            }

            /// The value.
            pub fn get(&self) -> &V {
                unsafe { &*self.places().1 }
            }

            /// The value, to change.
            pub fn get_mut(&mut self) -> &mut V {
                unsafe { &mut *self.places().1 }
            }

            /// The value, for as long as the map is borrowed.
            pub fn into_mut(self) -> &'a mut V {
                unsafe { &mut *self.places().1 }
            }

            /// Sets the value, and returns the one before.
            pub fn insert(&mut self, value: V) -> V {
                core::mem::replace(self.get_mut(), value)
            }

            /// Takes the value out of the map.
            pub fn remove(self) -> V {
                self.remove_entry().1
            }
        }

        impl<K: core::fmt::Debug, V: core::fmt::Debug> core::fmt::Debug for Entry<'_, K, V> {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                match self {
                    Entry::Vacant(entry) => f.debug_tuple("Entry").field(entry).finish(),
                    Entry::Occupied(entry) => f.debug_tuple("Entry").field(entry).finish(),
                }
            }
        }

        impl<K: core::fmt::Debug, V> core::fmt::Debug for VacantEntry<'_, K, V> {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                f.debug_tuple("VacantEntry").field(self.key()).finish()
            }
        }

        impl<K: core::fmt::Debug, V: core::fmt::Debug> core::fmt::Debug for OccupiedEntry<'_, K, V> {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                f.debug_struct("OccupiedEntry").field("key", self.key()).field("value", self.get()).finish()
            }
        }
    };
}

/// The iterators over a map's keys or values alone, built on its `Iter`, `IterMut` and `IntoIter`. `$ends` is
/// `exact` or `both`, as for `__project_iterator`. The last two need a `remaining` method that gives an `Iter`.
#[doc(hidden)]
#[macro_export]
macro_rules! __key_and_value_iterators {
    ($ends:ident [$($generics:tt)*] $Map:ty $(, $order:ident)?) => {
        impl<$($generics)*> $Map {
            /// The keys.
            pub fn keys(&self) -> Keys<'_, K, V> {
                Keys { inner: self.iter() }
            }

            /// The values.
            pub fn values(&self) -> Values<'_, K, V> {
                Values { inner: self.iter() }
            }

            /// The values, to change.
            pub fn values_mut(&mut self) -> ValuesMut<'_, K, V> {
                ValuesMut { inner: self.iter_mut() }
            }

            /// Takes the keys.
            pub fn into_keys(self) -> IntoKeys<K, V> {
                IntoKeys { inner: self.into_iter() }
            }

            /// Takes the values.
            pub fn into_values(self) -> IntoValues<K, V> {
                IntoValues { inner: self.into_iter() }
            }
        }

        $crate::__iterate_by!(iter: ['a, $($generics)*] &'a $Map => Iter<'a, K, V>, (&'a K, &'a V));
        $crate::__iterate_by!(iter_mut: ['a, $($generics)*] &'a mut $Map => IterMut<'a, K, V>, (&'a K, &'a mut V));

        /// The iterator of `keys`.
        pub struct Keys<'a, K: 'a, V: 'a> {
            inner: Iter<'a, K, V>,
        }

        $crate::__project_iterator!($ends ['a, K, V] Keys<'a, K, V> => &'a K, |entry| entry.0 $(, $order)?);
        $crate::__cloneable_iterator!(Keys<K, V>, debug: K);

        /// The iterator of `values`.
        pub struct Values<'a, K: 'a, V: 'a> {
            inner: Iter<'a, K, V>,
        }

        $crate::__project_iterator!($ends ['a, K, V] Values<'a, K, V> => &'a V, |entry| entry.1);
        $crate::__cloneable_iterator!(Values<K, V>, debug: V);

        /// The iterator of `values_mut`.
        pub struct ValuesMut<'a, K: 'a, V: 'a> {
            inner: IterMut<'a, K, V>,
        }

        $crate::__project_iterator!($ends ['a, K, V] ValuesMut<'a, K, V> => &'a mut V, |entry| entry.1);

        /// The iterator of `into_keys`.
        pub struct IntoKeys<K, V> {
            inner: IntoIter<K, V>,
        }

        $crate::__project_iterator!($ends [K, V] IntoKeys<K, V> => K, |entry| entry.0 $(, $order)?);

        /// The iterator of `into_values`.
        pub struct IntoValues<K, V> {
            inner: IntoIter<K, V>,
        }

        $crate::__project_iterator!($ends [K, V] IntoValues<K, V> => V, |entry| entry.1);

        $crate::__show_remaining! {
            [K, V] IterMut<'_, K, V> where K, V: |self| self.remaining();
            [K, V] IntoIter<K, V> where K, V: |self| self.remaining();
            [K, V] ValuesMut<'_, K, V> where V: |self| Values { inner: self.inner.remaining() };
            [K, V] IntoValues<K, V> where V: |self| Values { inner: self.inner.remaining() };
            [K, V] IntoKeys<K, V> where K: |self| Keys { inner: self.inner.remaining() };
        }

        $crate::__empty_by_default! {
            [K, V] Iter<'_, K, V> { inner }
            [K, V] Keys<'_, K, V> { inner }
            [K, V] Values<'_, K, V> { inner }
            [K, V] ValuesMut<'_, K, V> { inner }
            [K, V] IntoKeys<K, V> { inner }
            [K, V] IntoValues<K, V> { inner }
        }
    };
}

/// The operators `|`, `&`, `^` and `-` between references to sets.
#[doc(hidden)]
#[macro_export]
macro_rules! __set_operators {
    ($generics:tt $Set:ty) => {
        $crate::__set_operators!($generics $Set, BitOr::bitor = union);
        $crate::__set_operators!($generics $Set, BitAnd::bitand = intersection);
        $crate::__set_operators!($generics $Set, BitXor::bitxor = symmetric_difference);
        $crate::__set_operators!($generics $Set, Sub::sub = difference);
    };
    ([$($generics:tt)*] $Set:ty, $Trait:ident::$method:ident = $elements:ident) => {
        impl<$($generics)*> core::ops::$Trait<&$Set> for &$Set {
            type Output = $Set;

            fn $method(self, other: &$Set) -> $Set {
                self.$elements(other).cloned().collect()
            }
        }
    };
}
