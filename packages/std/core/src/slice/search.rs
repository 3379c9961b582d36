//! Looking for elements, prefixes and order in a slice.

use crate::cmp::Ordering::{self, Equal, Greater, Less};

impl<T> [T] {
    /// Tells whether an element equals `value`.
    #[must_use]
    pub fn contains(&self, value: &T) -> bool
    where
        T: PartialEq,
    {
        let mut elements = self;
        while let [element, rest @ ..] = elements {
            if T::eq(element, value) {
                return true;
            }
            elements = rest;
        }
        false
    }

    #[must_use]
    pub fn starts_with(&self, prefix: &[T]) -> bool
    where
        T: PartialEq,
    {
        self.len() >= prefix.len() && *prefix == *self.split_at(prefix.len()).0
    }

    #[must_use]
    pub fn ends_with(&self, suffix: &[T]) -> bool
    where
        T: PartialEq,
    {
        self.len() >= suffix.len() && *suffix == *self.split_at(self.len() - suffix.len()).1
    }

    /// What follows `prefix`, if the slice starts with it.
    #[must_use]
    pub fn strip_prefix<P: SlicePattern<Item = T> + ?Sized>(&self, prefix: &P) -> Option<&[T]>
    where
        T: PartialEq,
    {
        let prefix = prefix.elements();
        self.starts_with(prefix).then(|| &self[prefix.len()..])
    }

    /// What comes before `suffix`, if the slice ends with it.
    #[must_use]
    pub fn strip_suffix<P: SlicePattern<Item = T> + ?Sized>(&self, suffix: &P) -> Option<&[T]>
    where
        T: PartialEq,
    {
        let suffix = suffix.elements();
        self.ends_with(suffix).then(|| &self[..self.len() - suffix.len()])
    }

    /// The index of `value` in a sorted slice, or as the error the index at which it would go.
    pub fn binary_search(&self, value: &T) -> Result<usize, usize>
    where
        T: Ord,
    {
        self.binary_search_by(|element| T::cmp(element, value))
    }

    /// `binary_search`, where `compare` tells how an element stands to what is sought.
    pub fn binary_search_by<'a, F: FnMut(&'a T) -> Ordering>(&'a self, mut compare: F) -> Result<usize, usize> {
        if self.is_empty() {
            return Err(0);
        }
        // Narrows down to the last element that is not too great, or else the first.
        let (mut start, mut len) = (0usize, self.len());
        while len > 1 {
            let half = len >> 1;
            if !matches!(compare(&self[start + half]), Greater) {
                start += half;
            }
            len -= half;
        }
        match compare(&self[start]) {
            Less => Err(start + 1),
            Equal => Ok(start),
            Greater => Err(start),
        }
    }

    /// `binary_search` by the keys of the elements.
    pub fn binary_search_by_key<'a, B: Ord, F: FnMut(&'a T) -> B>(
        &'a self,
        key: &B,
        mut key_of: F,
    ) -> Result<usize, usize> {
        self.binary_search_by(|element| B::cmp(&key_of(element), key))
    }

    /// The number of elements that pass a test, where all those come first.
    #[must_use]
    pub fn partition_point<P: FnMut(&T) -> bool>(&self, mut predicate: P) -> usize {
        let (Ok(index) | Err(index)) = self.binary_search_by(|element| if predicate(element) { Less } else { Greater });
        index
    }

    #[must_use]
    pub fn is_sorted(&self) -> bool
    where
        T: PartialOrd,
    {
        self.iter().is_sorted()
    }

    /// Tells whether each element and the next pass a test.
    #[must_use]
    pub fn is_sorted_by<'a, F: FnMut(&'a T, &'a T) -> bool>(&'a self, mut in_order: F) -> bool {
        self.iter().is_sorted_by(|a, b| in_order(*a, *b))
    }

    #[must_use]
    pub fn is_sorted_by_key<'a, F: FnMut(&'a T) -> K, K: PartialOrd>(&'a self, key: F) -> bool {
        self.iter().is_sorted_by_key(key)
    }
}

/// Slices and arrays, as prefixes or suffixes.
pub trait SlicePattern {
    type Item;

    fn elements(&self) -> &[Self::Item];
}

impl<T> SlicePattern for [T] {
    type Item = T;

    fn elements(&self) -> &[T] {
        self
    }
}

impl<T, const N: usize> SlicePattern for [T; N] {
    type Item = T;

    fn elements(&self) -> &[T] {
        self
    }
}
