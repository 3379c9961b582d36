//! The macros of `alloc`.

/// Builds a `Vec` from a list of elements, or from one element and a count.
#[macro_export]
macro_rules! vec {
    () => {
        $crate::vec::Vec::new()
    };
    ($element:expr; $count:expr) => {
        $crate::vec::from_elem($element, $count)
    };
    ($($element:expr),+ $(,)?) => {
        <[_]>::into_vec($crate::boxed::Box::new([$($element),+]))
    };
}

/// Formats its arguments into a `String`.
#[macro_export]
macro_rules! format {
    ($($argument:tt)*) => {
        $crate::fmt::format($crate::fmt::__format_args!($($argument)*))
    };
}

/// Implements the comparisons, hashing and formatting of a smart pointer by those of its target.
#[doc(hidden)]
#[macro_export]
macro_rules! __forward_to_target {
    ($Pointer:ident) => {
        impl<T: ?Sized + PartialEq> PartialEq for $Pointer<T> {
            #[inline]
            fn eq(&self, other: &Self) -> bool {
                T::eq(self, other)
            }
        }

        impl<T: ?Sized + Eq> Eq for $Pointer<T> {}

        impl<T: ?Sized + PartialOrd> PartialOrd for $Pointer<T> {
            fn partial_cmp(&self, other: &Self) -> Option<core::cmp::Ordering> {
                T::partial_cmp(self, other)
            }
        }

        impl<T: ?Sized + Ord> Ord for $Pointer<T> {
            fn cmp(&self, other: &Self) -> core::cmp::Ordering {
                T::cmp(self, other)
            }
        }

        impl<T: ?Sized + core::hash::Hash> core::hash::Hash for $Pointer<T> {
            fn hash<H: core::hash::Hasher>(&self, state: &mut H) {
                T::hash(self, state)
            }
        }

        impl<T: ?Sized + core::fmt::Display> core::fmt::Display for $Pointer<T> {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                T::fmt(self, f)
            }
        }

        impl<T: ?Sized + core::fmt::Debug> core::fmt::Debug for $Pointer<T> {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                T::fmt(self, f)
            }
        }

        impl<T: ?Sized> core::fmt::Pointer for $Pointer<T> {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                core::fmt::Pointer::fmt(&(&raw const **self), f)
            }
        }

        impl<T: ?Sized> core::borrow::Borrow<T> for $Pointer<T> {
            fn borrow(&self) -> &T {
                self
            }
        }

        impl<T: ?Sized> AsRef<T> for $Pointer<T> {
            fn as_ref(&self) -> &T {
                self
            }
        }

        impl<T: ?Sized> Unpin for $Pointer<T> {}
        impl<T: ?Sized> core::ops::LegacyReceiver for $Pointer<T> {}
    };
}

/// Implements the iterator traits for a struct by mapping the items of its `inner` field. `exact` adds
/// `ExactSizeIterator`, and `both` adds that and `DoubleEndedIterator`. A last word `ascending` says that the
/// items come in order, so that `min` and `max` need no loop.
#[doc(hidden)]
#[macro_export]
macro_rules! __project_iterator {
    (@ascending) => {
        fn min(mut self) -> Option<Self::Item> {
            self.next()
        }

        fn max(mut self) -> Option<Self::Item> {
            self.next_back()
        }
    };
    (forward [$($generics:tt)*] $Type:ty => $Item:ty, |$item:pat_param| $projected:expr $(, { $($more:tt)* })?) => {
        impl<$($generics)*> Iterator for $Type {
            type Item = $Item;

            #[inline]
            fn next(&mut self) -> Option<$Item> {
                match self.inner.next() {
                    Some($item) => Some($projected),
                    None => None,
                }
            }

            #[inline]
            fn size_hint(&self) -> (usize, Option<usize>) {
                self.inner.size_hint()
            }

            $($($more)*)?
        }

        impl<$($generics)*> core::iter::FusedIterator for $Type {}
    };
    (backward [$($generics:tt)*] $Type:ty => $Item:ty, |$item:pat_param| $projected:expr $(, $order:ident)?) => {
        $crate::__project_iterator!(forward [$($generics)*] $Type => $Item, |$item| $projected, {
            fn last(mut self) -> Option<$Item> {
                self.next_back()
            }

            $($crate::__project_iterator!(@$order);)?
        });

        impl<$($generics)*> DoubleEndedIterator for $Type {
            #[inline]
            fn next_back(&mut self) -> Option<$Item> {
                match self.inner.next_back() {
                    Some($item) => Some($projected),
                    None => None,
                }
            }
        }
    };
    (exact [$($generics:tt)*] $Type:ty => $($rest:tt)*) => {
        $crate::__project_iterator!(forward [$($generics)*] $Type => $($rest)*);

        impl<$($generics)*> ExactSizeIterator for $Type {}
    };
    (both [$($generics:tt)*] $Type:ty => $($rest:tt)*) => {
        $crate::__project_iterator!(backward [$($generics)*] $Type => $($rest)*);

        impl<$($generics)*> ExactSizeIterator for $Type {}
    };
}

/// Implements `Clone` for a struct whose one field is `inner`, and `Debug` as the list of the items that are left.
#[doc(hidden)]
#[macro_export]
macro_rules! __cloneable_iterator {
    ($Name:ident<$($Param:ident),+>, debug: $($Shown:ident),+) => {
        impl<$($Param),+> Clone for $Name<'_, $($Param),+> {
            fn clone(&self) -> Self {
                $Name { inner: self.inner.clone() }
            }
        }

        impl<$($Param),+> core::fmt::Debug for $Name<'_, $($Param),+>
        where
            $($Shown: core::fmt::Debug),+
        {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                f.debug_list().entries(self.clone()).finish()
            }
        }
    };
}

/// Implements `Debug` for iterators that cannot be cloned, as the list of what they have left.
#[doc(hidden)]
#[macro_export]
macro_rules! __show_remaining {
    ($([$($generics:tt)*] $Type:ty where $($Shown:ident),+: |$this:ident| $remaining:expr;)*) => {$(
        impl<$($generics)*> core::fmt::Debug for $Type where $($Shown: core::fmt::Debug),+ {
            fn fmt(&$this, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                f.debug_list().entries($remaining).finish()
            }
        }
    )*};
}

/// Implements `Debug` for the `ExtractIf` of a collection, which cannot tell what it has left without running its test.
#[doc(hidden)]
#[macro_export]
macro_rules! __show_extract_if {
    ($($Param:ident),+) => {
        impl<$($Param),+> core::fmt::Debug for ExtractIf<'_, $($Param),+> {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                f.debug_struct("ExtractIf").finish_non_exhaustive()
            }
        }
    };
}

/// Implements `Default` for iterators that are empty when the listed fields have their defaults.
#[doc(hidden)]
#[macro_export]
macro_rules! __empty_by_default {
    ($([$($generics:tt)*] $Type:ty { $($field:tt),+ })*) => {$(
        impl<$($generics)*> Default for $Type {
            fn default() -> Self {
                Self { $($field: Default::default()),+ }
            }
        }
    )*};
}

/// Implements `IntoIterator` for a reference to a collection, by one of its methods.
#[doc(hidden)]
#[macro_export]
macro_rules! __iterate_by {
    ($method:ident: [$($generics:tt)*] $Reference:ty => $Iter:ty, $Item:ty) => {
        impl<$($generics)*> IntoIterator for $Reference {
            type Item = $Item;
            type IntoIter = $Iter;

            #[inline]
            fn into_iter(self) -> $Iter {
                self.$method()
            }
        }
    };
}

/// Implements equality, order and hashing of a collection by its `len` and `iter`.
macro_rules! compare_as_sequence {
    ($Name:ident<$($Param:ident),+>) => {
        impl<$($Param: PartialEq),+> PartialEq for $Name<$($Param),+> {
            fn eq(&self, other: &Self) -> bool {
                self.len() == other.len() && self.iter().eq(other.iter())
            }
        }

        impl<$($Param: Eq),+> Eq for $Name<$($Param),+> {}

        impl<$($Param: PartialOrd),+> PartialOrd for $Name<$($Param),+> {
            fn partial_cmp(&self, other: &Self) -> Option<core::cmp::Ordering> {
                self.iter().partial_cmp(other.iter())
            }
        }

        impl<$($Param: Ord),+> Ord for $Name<$($Param),+> {
            fn cmp(&self, other: &Self) -> core::cmp::Ordering {
                self.iter().cmp(other.iter())
            }
        }

        impl<$($Param: core::hash::Hash),+> core::hash::Hash for $Name<$($Param),+> {
            fn hash<H: core::hash::Hasher>(&self, state: &mut H) {
                state.write_usize(self.len());
                for item in self.iter() {
                    item.hash(state);
                }
            }
        }
    };
}

/// Implements `Default`, `Extend`, `FromIterator` and `From` an array for a collection with `new` and an adding method.
macro_rules! collect_with {
    ($Name:ident<T $(: $Bound:ident)?>, $add:ident) => {
        impl<T> Default for $Name<T> {
            fn default() -> Self {
                $Name::new()
            }
        }

        impl<T $(: $Bound)?> Extend<T> for $Name<T> {
            fn extend<I: IntoIterator<Item = T>>(&mut self, items: I) {
                for item in items {
                    self.$add(item);
                }
            }
        }

        impl<'a, T: Copy + 'a $(+ $Bound)?> Extend<&'a T> for $Name<T> {
            fn extend<I: IntoIterator<Item = &'a T>>(&mut self, items: I) {
                for item in items {
                    self.$add(*item);
                }
            }
        }

        impl<T $(: $Bound)?> FromIterator<T> for $Name<T> {
            fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
                let mut collection = $Name::new();
                <Self as Extend<T>>::extend(&mut collection, items);
                collection
            }
        }

        impl<T $(: $Bound)?, const N: usize> From<[T; N]> for $Name<T> {
            fn from(items: [T; N]) -> Self {
                Self::from_iter(items)
            }
        }
    };
}

/// Declares the `IntoIter` of a collection that has `len`, `pop_front` and `pop_back`.
macro_rules! pop_from_both_ends {
    ($Name:ident) => {
        /// Moves the elements out, from either end.
        #[derive(Clone)]
        pub struct IntoIter<T>($Name<T>);

        impl<T> IntoIterator for $Name<T> {
            type Item = T;
            type IntoIter = IntoIter<T>;

            fn into_iter(self) -> IntoIter<T> {
                IntoIter(self)
            }
        }

        impl<T> Iterator for IntoIter<T> {
            type Item = T;

            fn next(&mut self) -> Option<T> {
                self.0.pop_front()
            }

            fn size_hint(&self) -> (usize, Option<usize>) {
                (self.0.len(), Some(self.0.len()))
            }
        }

        impl<T> DoubleEndedIterator for IntoIter<T> {
            fn next_back(&mut self) -> Option<T> {
                self.0.pop_back()
            }
        }

        __empty_by_default!([T] IntoIter<T> { 0 });

        impl<T> ExactSizeIterator for IntoIter<T> {}
        impl<T> core::iter::FusedIterator for IntoIter<T> {}

        impl<T: core::fmt::Debug> core::fmt::Debug for IntoIter<T> {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                f.debug_tuple("IntoIter").field(&self.0).finish()
            }
        }
    };
}

/// Implements `Clone` and `Debug` for a list of elements.
macro_rules! clone_and_show_as_list {
    ($Name:ident) => {
        impl<T: Clone> Clone for $Name<T> {
            fn clone(&self) -> Self {
                self.iter().cloned().collect()
            }
        }

        impl<T: core::fmt::Debug> core::fmt::Debug for $Name<T> {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                f.debug_list().entries(self.iter()).finish()
            }
        }
    };
}
