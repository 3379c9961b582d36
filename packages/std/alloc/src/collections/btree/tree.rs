//! Adding and removing entries while every leaf stays at one depth, and every node at least half full.

use super::node::{Node, Position, MAX_LEN, MIN_LEN};
use super::search::Span;

/// The nodes of a map. Dropping it frees them, but drops no entry.
pub(super) struct Tree<K, V> {
    pub(super) root: Option<Node<K, V>>,
    pub(super) len: usize,
}

unsafe impl<#[may_dangle] K, #[may_dangle] V> Drop for Tree<K, V> {
    fn drop(&mut self) {
        if let Some(root) = self.root {
            root.free_all();
        }
    }
}

impl<K, V> Tree<K, V> {
    pub(super) const fn new() -> Self {
        Tree { root: None, len: 0 }
    }

    pub(super) fn first(&self) -> Option<Position<K, V>> {
        self.root?.first_gap().entry_after()
    }

    pub(super) fn last(&self) -> Option<Position<K, V>> {
        self.root?.last_gap().entry_before()
    }

    pub(super) fn span(&self) -> Span<K, V> {
        Span(self.root.map(|root| (root.first_gap(), root.last_gap())))
    }

    /// Adds an entry that is greater than all the others.
    pub(super) fn push(&mut self, entry: (K, V)) {
        self.insert(self.root.map(Node::last_gap), entry);
    }

    /// Puts an entry into a gap of a leaf, or into an empty tree, and returns where it is.
    pub(super) fn insert(&mut self, gap: Option<Position<K, V>>, entry: (K, V)) -> Position<K, V> {
        let gap = match gap {
            Some(gap) => gap,
            None => self.root.insert(Node::new(true)).at(0),
        };
        self.len += 1;
        self.insert_into_node(gap, entry, None)
    }

    /// Takes the entry at `position` out.
    pub(super) fn remove(&mut self, position: Position<K, V>) -> (K, V) {
        let entry = position.take();
        let mut hole = position;
        if !hole.node.is_leaf() {
            // Only a leaf can lose a place, so the entry just before this one moves up.
            let gap = hole.gap_before();
            hole = gap.node.at(gap.index - 1);
            position.put(hole.take());
        }
        close(hole);
        self.len -= 1;
        self.refill(hole.node);
        entry
    }

    /// Inserts an entry, with the child that follows it. A full node is split first.
    fn insert_into_node(&mut self, mut at: Position<K, V>, entry: (K, V), right: Option<Node<K, V>>) -> Position<K, V> {
        if at.node.len() == MAX_LEN {
            let sibling = self.split(at.node);
            if at.index > MIN_LEN {
                at = sibling.at(at.index - MIN_LEN - 1);
            }
        }
        let Position { node, index } = at;
        at.move_entries(node.at(index + 1), node.len() - index);
        at.put(entry);
        if let Some(right) = right {
            node.at(index + 1).move_children(node.at(index + 2), node.len() - index);
            node.set_child(index + 1, right);
        }
        node.set_len(node.len() + 1);
        at
    }

    /// Moves the middle entry of a full node up, and the entries after it into a new sibling.
    fn split(&mut self, node: Node<K, V>) -> Node<K, V> {
        let sibling = Node::new(node.is_leaf());
        node.at(MIN_LEN + 1).move_entries(sibling.at(0), MIN_LEN);
        node.at(MIN_LEN + 1).move_children(sibling.at(0), MIN_LEN + 1);
        node.set_len(MIN_LEN);
        sibling.set_len(MIN_LEN);
        let above = match node.parent() {
            Some(above) => above,
            None => {
                let root = *self.root.insert(Node::new(false));
                root.set_child(0, node);
                root.at(0)
            }
        };
        self.insert_into_node(above, node.at(MIN_LEN).take(), Some(sibling));
        sibling
    }

    /// Brings a node that lost an entry back to its least size, from a sibling.
    fn refill(&mut self, node: Node<K, V>) {
        let Some(above) = node.parent() else {
            if node.len() == 0 {
                self.root = if node.is_leaf() { None } else { Some(node.child(0)) };
                if let Some(root) = self.root {
                    root.make_root();
                }
                node.free();
            }
            return;
        };
        if node.len() >= MIN_LEN {
            return;
        }
        let between = above.node.at(above.index.saturating_sub(1));
        let (left, right) = (above.node.child(between.index), above.node.child(between.index + 1));
        if left.len() + right.len() < MAX_LEN {
            merge(left, between, right);
            self.refill(above.node);
        } else if left.len() < right.len() {
            rotate_left(left, between, right);
        } else {
            rotate_right(left, between, right);
        }
    }
}

/// Closes the hole that an entry left in its node.
fn close<K, V>(hole: Position<K, V>) {
    hole.node.set_len(hole.node.len() - 1);
    hole.node.at(hole.index + 1).move_entries(hole, hole.node.len() - hole.index);
}

fn merge<K, V>(left: Node<K, V>, between: Position<K, V>, right: Node<K, V>) {
    let start = left.len() + 1;
    left.at(start - 1).put(between.take());
    right.at(0).move_entries(left.at(start), right.len());
    right.at(0).move_children(left.at(start), right.len() + 1);
    left.set_len(start + right.len());
    right.free();
    close(between);
    let Position { node, index } = between;
    node.at(index + 2).move_children(node.at(index + 1), node.len() - index);
}

fn rotate_left<K, V>(left: Node<K, V>, between: Position<K, V>, right: Node<K, V>) {
    left.at(left.len()).put(between.take());
    left.set_len(left.len() + 1);
    between.put(right.at(0).take());
    right.at(0).move_children(left.at(left.len()), 1);
    right.at(1).move_children(right.at(0), right.len());
    close(right.at(0));
}

fn rotate_right<K, V>(left: Node<K, V>, between: Position<K, V>, right: Node<K, V>) {
    right.at(0).move_entries(right.at(1), right.len());
    right.at(0).move_children(right.at(1), right.len() + 1);
    right.at(0).put(between.take());
    right.set_len(right.len() + 1);
    left.at(left.len()).move_children(right.at(0), 1);
    left.set_len(left.len() - 1);
    between.put(left.at(left.len()).take());
}
