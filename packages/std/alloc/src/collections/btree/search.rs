//! Finding keys and ranges in a B-tree.

use core::borrow::Borrow;
use core::cmp::Ordering;
use core::ops::Bound;

use super::node::{Node, Position};
use super::tree::Tree;

impl<K, V> Tree<K, V> {
    /// The entry with `key`, or else the gap where it would go; an empty tree has no gap.
    pub(super) fn search<Q: ?Sized + Ord>(&self, key: &Q) -> Result<Position<K, V>, Option<Position<K, V>>>
    where
        K: Borrow<Q>,
    {
        let Some(mut node) = self.root else { return Err(None) };
        loop {
            let mut index = 0;
            while index < node.len() {
                // SAFETY: the position is that of an entry.
                match key.cmp(K::borrow(unsafe { &*node.at(index).key() })) {
                    Ordering::Greater => index += 1,
                    Ordering::Equal => return Ok(node.at(index)),
                    Ordering::Less => break,
                }
            }
            if node.is_leaf() {
                return Err(Some(node.at(index)));
            }
            node = node.child(index);
        }
    }

    /// The gap where the keys within a lower bound start.
    pub(super) fn lower_gap<Q: ?Sized + Ord>(&self, bound: Bound<&Q>) -> Option<Position<K, V>>
    where
        K: Borrow<Q>,
    {
        match bound {
            Bound::Unbounded => self.root.map(Node::first_gap),
            Bound::Included(key) => self.search(key).map_or_else(|gap| gap, |entry| Some(entry.gap_before())),
            Bound::Excluded(key) => self.search(key).map_or_else(|gap| gap, |entry| Some(entry.gap_after())),
        }
    }

    /// The entries between two bounds. `collection` names the type in the panic for bounds in the wrong order.
    #[track_caller]
    pub(super) fn between<Q: ?Sized + Ord>(&self, start: Bound<&Q>, end: Bound<&Q>, collection: &str) -> Span<K, V>
    where
        K: Borrow<Q>,
    {
        match (start, end) {
            _ if self.root.is_none() => {}
            (Bound::Excluded(a), Bound::Excluded(b)) if a == b => {
                panic!("range start and end are equal and excluded in {collection}")
            }
            (Bound::Included(a) | Bound::Excluded(a), Bound::Included(b) | Bound::Excluded(b)) if a > b => {
                panic!("range start is greater than range end in {collection}")
            }
            _ => {}
        }
        let back = match end {
            Bound::Unbounded => self.root.map(Node::last_gap),
            Bound::Included(key) => self.lower_gap(Bound::Excluded(key)),
            Bound::Excluded(key) => self.lower_gap(Bound::Included(key)),
        };
        Span(self.lower_gap(start).zip(back))
    }
}

/// The entries between two gaps. As an iterator it yields each position once, even where a broken `Ord` has put the
/// gaps in the wrong order: then the two ends run away from each other.
pub(super) struct Span<K, V>(pub(super) Option<(Position<K, V>, Position<K, V>)>);

impl<K, V> Clone for Span<K, V> {
    fn clone(&self) -> Self {
        Span(self.0)
    }
}

impl<K, V> Iterator for Span<K, V> {
    type Item = Position<K, V>;

    fn next(&mut self) -> Option<Position<K, V>> {
        let (front, back) = self.0.as_mut()?;
        let entry = if front.is(*back) { None } else { front.entry_after() }?;
        *front = entry.gap_after();
        Some(entry)
    }
}

impl<K, V> DoubleEndedIterator for Span<K, V> {
    fn next_back(&mut self) -> Option<Position<K, V>> {
        let (front, back) = self.0.as_mut()?;
        let entry = if front.is(*back) { None } else { back.entry_before() }?;
        *back = entry.gap_before();
        Some(entry)
    }
}

/// A span that knows how many entries it has left.
pub(super) struct CountedSpan<K, V> {
    span: Span<K, V>,
    len: usize,
}

impl<K, V> CountedSpan<K, V> {
    pub(super) fn of(tree: &Tree<K, V>) -> Self {
        CountedSpan { span: tree.span(), len: tree.len }
    }
}

__empty_by_default!([K, V] CountedSpan<K, V> { span, len });

impl<K, V> Clone for CountedSpan<K, V> {
    fn clone(&self) -> Self {
        CountedSpan { span: self.span.clone(), len: self.len }
    }
}

impl<K, V> Iterator for CountedSpan<K, V> {
    type Item = Position<K, V>;

    fn next(&mut self) -> Option<Position<K, V>> {
        self.len = self.len.checked_sub(1)?;
        self.span.next()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.len, Some(self.len))
    }
}

impl<K, V> DoubleEndedIterator for CountedSpan<K, V> {
    fn next_back(&mut self) -> Option<Position<K, V>> {
        self.len = self.len.checked_sub(1)?;
        self.span.next_back()
    }
}
