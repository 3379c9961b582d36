//! The iterators of `BTreeMap`.

use core::borrow::Borrow;
use core::marker::PhantomData;
use core::mem;
use core::ops::{Bound, RangeBounds};

use super::map::BTreeMap;
use super::node::Position;
use super::search::{CountedSpan, Span};
use super::tree::Tree;

impl<K, V> BTreeMap<K, V> {
    /// The entries, in the order of their keys.
    pub fn iter(&self) -> Iter<'_, K, V> {
        Iter { inner: Borrowed(CountedSpan::of(&self.tree), PhantomData) }
    }

    /// As `iter`, with the values to change.
    pub fn iter_mut(&mut self) -> IterMut<'_, K, V> {
        IterMut { inner: CountedSpan::of(&self.tree), borrow: PhantomData }
    }
}

impl<K: Ord, V> BTreeMap<K, V> {
    /// The entries whose keys lie in `range`.
    #[track_caller]
    pub fn range<T: ?Sized + Ord, R: RangeBounds<T>>(&self, range: R) -> Range<'_, K, V>
    where
        K: Borrow<T>,
    {
        self.range_of(&range, "BTreeMap")
    }

    #[track_caller]
    pub(super) fn range_of<T: ?Sized + Ord>(&self, range: &impl RangeBounds<T>, collection: &str) -> Range<'_, K, V>
    where
        K: Borrow<T>,
    {
        Range { inner: Borrowed(self.tree.between(range.start_bound(), range.end_bound(), collection), PhantomData) }
    }

    /// As `range`, with the values to change.
    #[track_caller]
    pub fn range_mut<T: ?Sized + Ord, R: RangeBounds<T>>(&mut self, range: R) -> RangeMut<'_, K, V>
    where
        K: Borrow<T>,
    {
        RangeMut { inner: self.tree.between(range.start_bound(), range.end_bound(), "BTreeMap"), borrow: PhantomData }
    }

    /// Takes out, as it is advanced, each entry in `range` for which `filter` holds.
    pub fn extract_if<F, R>(&mut self, range: R, filter: F) -> ExtractIf<'_, K, V, R, F>
    where
        R: RangeBounds<K>,
        F: FnMut(&K, &mut V) -> bool,
    {
        ExtractIf { sieve: Sieve::new(&mut self.tree, range), filter }
    }
}

impl<K, V> IntoIterator for BTreeMap<K, V> {
    type Item = (K, V);
    type IntoIter = IntoIter<K, V>;

    fn into_iter(mut self) -> IntoIter<K, V> {
        IntoIter { inner: CountedSpan::of(&self.tree), _nodes: mem::replace(&mut self.tree, Tree::new()) }
    }
}

__key_and_value_iterators!(both [K, V] BTreeMap<K, V>, ascending);

/// The iterator of `BTreeMap::iter`.
pub struct Iter<'a, K: 'a, V: 'a> {
    inner: Borrowed<'a, CountedSpan<K, V>>,
}

__project_iterator!(both ['a, K, V] Iter<'a, K, V> => (&'a K, &'a V), |entry| entry, ascending);
__cloneable_iterator!(Iter<K, V>, debug: K, V);

/// The iterator of `BTreeMap::range`.
pub struct Range<'a, K: 'a, V: 'a> {
    inner: Borrowed<'a, Span<K, V>>,
}

__project_iterator!(backward ['a, K, V] Range<'a, K, V> => (&'a K, &'a V), |entry| entry, ascending);
__cloneable_iterator!(Range<K, V>, debug: K, V);

/// The iterator of `BTreeMap::iter_mut`.
pub struct IterMut<'a, K: 'a, V: 'a> {
    inner: CountedSpan<K, V>,
    borrow: PhantomData<&'a mut (K, V)>,
}

// SAFETY: the map is borrowed for `'a`, and each entry comes once.
__project_iterator! {
    both ['a, K, V] IterMut<'a, K, V> => (&'a K, &'a mut V), |at| unsafe { (&*at.key(), &mut *at.value()) }
}

/// The iterator of `BTreeMap::range_mut`.
pub struct RangeMut<'a, K: 'a, V: 'a> {
    inner: Span<K, V>,
    borrow: PhantomData<&'a mut (K, V)>,
}

// SAFETY: the map is borrowed for `'a`, and each entry comes once.
__project_iterator! {
    backward ['a, K, V] RangeMut<'a, K, V> => (&'a K, &'a mut V), |at| unsafe { (&*at.key(), &mut *at.value()) }
}

/// Moves the entries out of a map, in order.
pub struct IntoIter<K, V> {
    inner: CountedSpan<K, V>,
    _nodes: Tree<K, V>,
}

__project_iterator!(both [K, V] IntoIter<K, V> => (K, V), |at| at.take());

impl<K, V> Drop for IntoIter<K, V> {
    fn drop(&mut self) {
        crate::collections::drop_each(|| self.next());
    }
}

impl<K, V> IterMut<'_, K, V> {
    fn remaining(&self) -> Iter<'_, K, V> {
        Iter { inner: Borrowed(self.inner.clone(), PhantomData) }
    }
}

impl<K, V> IntoIter<K, V> {
    pub(super) fn remaining(&self) -> Iter<'_, K, V> {
        Iter { inner: Borrowed(self.inner.clone(), PhantomData) }
    }
}

__show_remaining! {
    [K, V] RangeMut<'_, K, V> where K, V: |self| Range { inner: Borrowed(self.inner.clone(), PhantomData) };
}

__empty_by_default! {
    [K, V] IterMut<'_, K, V> { inner, borrow }
    [K, V] IntoIter<K, V> { inner, _nodes }
    [K, V] Range<'_, K, V> { inner }
    [K, V] RangeMut<'_, K, V> { inner, borrow }
    [K, V] Span<K, V> { 0 }
    [K, V] Tree<K, V> { root, len }
}

/// The entries of a span whose map is borrowed for `'a`.
#[derive(Clone, Default)]
struct Borrowed<'a, S>(S, PhantomData<&'a S>);

impl<'a, K: 'a, V: 'a, S: Iterator<Item = Position<K, V>>> Iterator for Borrowed<'a, S> {
    type Item = (&'a K, &'a V);

    fn next(&mut self) -> Option<(&'a K, &'a V)> {
        // SAFETY: the map is borrowed for `'a`.
        self.0.next().map(|at| unsafe { (&*at.key(), &*at.value()) })
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}

impl<'a, K: 'a, V: 'a, S: DoubleEndedIterator<Item = Position<K, V>>> DoubleEndedIterator for Borrowed<'a, S> {
    fn next_back(&mut self) -> Option<(&'a K, &'a V)> {
        // SAFETY: the map is borrowed for `'a`.
        self.0.next_back().map(|at| unsafe { (&*at.key(), &*at.value()) })
    }
}

/// The iterator of `BTreeMap::extract_if`.
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct ExtractIf<'a, K, V, R, F> {
    sieve: Sieve<'a, K, V, R>,
    filter: F,
}

__show_extract_if!(K, V, R, F);

impl<K: Ord, V, R: RangeBounds<K>, F: FnMut(&K, &mut V) -> bool> Iterator for ExtractIf<'_, K, V, R, F> {
    type Item = (K, V);

    fn next(&mut self) -> Option<(K, V)> {
        self.sieve.take_next(&mut self.filter)
    }
}

/// Goes through a range of a tree once, keeping or taking each entry.
pub(super) struct Sieve<'a, K, V, R> {
    tree: &'a mut Tree<K, V>,
    gap: Option<Position<K, V>>,
    range: R,
}

impl<'a, K: Ord, V, R: RangeBounds<K>> Sieve<'a, K, V, R> {
    pub(super) fn new(tree: &'a mut Tree<K, V>, range: R) -> Self {
        Sieve { gap: tree.lower_gap(range.start_bound()), tree, range }
    }

    pub(super) fn take_next(&mut self, mut filter: impl FnMut(&K, &mut V) -> bool) -> Option<(K, V)> {
        loop {
            let at = self.gap.take()?.entry_after()?;
            // SAFETY: the tree is borrowed.
            let (key, value) = unsafe { (&*at.key(), &mut *at.value()) };
            if !RangeBounds::<K>::contains(&(Bound::<&K>::Unbounded, self.range.end_bound()), key) {
                return None;
            }
            if filter(key, value) {
                // Removing moves entries between nodes, so the place to go on from is looked up again.
                let entry = self.tree.remove(at);
                self.gap = self.tree.lower_gap(Bound::Excluded(&entry.0));
                return Some(entry);
            }
            self.gap = Some(at.gap_after());
        }
    }
}
