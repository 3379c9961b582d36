//! The nodes of a B-tree, and walking between their entries.
//!
//! A `Node` or a `Position` is a raw handle. Its methods trust that the node is live, and that indices are in range.

use core::marker::PhantomData;
use core::mem::MaybeUninit;
use core::ptr::{self, NonNull};

use crate::boxed::Box;

/// The fewest entries in a node other than the root.
pub(super) const MIN_LEN: usize = 5;
pub(super) const MAX_LEN: usize = 2 * MIN_LEN + 1;

type Children<K, V> = [MaybeUninit<Node<K, V>>; MAX_LEN + 1];

struct NodeData<K, V> {
    /// The parent, and which of its children this is.
    parent: Option<Position<K, V>>,
    /// `len + 1` children, or none for a leaf.
    children: Option<NonNull<Children<K, V>>>,
    len: usize,
    keys: [MaybeUninit<K>; MAX_LEN],
    values: [MaybeUninit<V>; MAX_LEN],
}

pub(super) struct Node<K, V>(NonNull<NodeData<K, V>>, PhantomData<(K, V)>);

/// An index into a node: of an entry, or of the gap or the child before that entry.
pub(super) struct Position<K, V> {
    pub(super) node: Node<K, V>,
    pub(super) index: usize,
}

unsafe impl<K: Send, V: Send> Send for Node<K, V> {}
unsafe impl<K: Sync, V: Sync> Sync for Node<K, V> {}

impl<K, V> Copy for Node<K, V> {}
impl<K, V> Copy for Position<K, V> {}

impl<K, V> Clone for Node<K, V> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K, V> Clone for Position<K, V> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K, V> Node<K, V> {
    pub(super) fn new(is_leaf: bool) -> Self {
        let data = Box::into_raw(Box::<NodeData<K, V>>::new_uninit()) as *mut NodeData<K, V>;
        // SAFETY: the fields that are left out may be uninitialized.
        unsafe {
            (*data).parent = None;
            (*data).children =
                if is_leaf { None } else { NonNull::new(Box::into_raw(Box::<Children<K, V>>::new_uninit()).cast()) };
            (*data).len = 0;
            Node(NonNull::new_unchecked(data), PhantomData)
        }
    }

    /// Frees this node alone, and drops no entry.
    pub(super) fn free(self) {
        // SAFETY: both allocations came from boxes in `new`.
        unsafe {
            if let Some(children) = Box::from_raw(self.0.as_ptr()).children {
                drop(Box::from_raw(children.as_ptr()));
            }
        }
    }

    /// Frees this node and all below it, and drops no entry.
    pub(super) fn free_all(self) {
        let mut index = 0;
        while !self.is_leaf() && index <= self.len() {
            self.child(index).free_all();
            index += 1;
        }
        self.free();
    }

    #[inline]
    fn data<'a>(self) -> &'a mut NodeData<K, V> {
        // SAFETY: the node is live, and each borrow ends with the expression that made it.
        unsafe { &mut *self.0.as_ptr() }
    }

    #[inline]
    pub(super) fn len(self) -> usize {
        self.data().len
    }

    pub(super) fn set_len(self, len: usize) {
        self.data().len = len;
    }

    #[inline]
    pub(super) fn is_leaf(self) -> bool {
        self.data().children.is_none()
    }

    #[inline]
    pub(super) fn parent(self) -> Option<Position<K, V>> {
        self.data().parent
    }

    pub(super) fn make_root(self) {
        self.data().parent = None;
    }

    #[inline]
    pub(super) fn at(self, index: usize) -> Position<K, V> {
        Position { node: self, index }
    }

    #[inline]
    fn child_place(self, index: usize) -> *mut Node<K, V> {
        // SAFETY: only a node with children is asked for one.
        unsafe { (self.data().children.unwrap_unchecked().as_ptr() as *mut Node<K, V>).add(index) }
    }

    #[inline]
    pub(super) fn child(self, index: usize) -> Node<K, V> {
        // SAFETY: the first `len + 1` children are set.
        unsafe { *self.child_place(index) }
    }

    pub(super) fn set_child(self, index: usize, child: Node<K, V>) {
        // SAFETY: there is room for `MAX_LEN + 1` children.
        unsafe { *self.child_place(index) = child };
        child.data().parent = Some(self.at(index));
    }

    /// The gap before every entry in and below this node.
    pub(super) fn first_gap(mut self) -> Position<K, V> {
        while !self.is_leaf() {
            self = self.child(0);
        }
        self.at(0)
    }

    /// The gap after every entry in and below this node.
    pub(super) fn last_gap(mut self) -> Position<K, V> {
        while !self.is_leaf() {
            self = self.child(self.len());
        }
        self.at(self.len())
    }
}

impl<K, V> Position<K, V> {
    #[inline]
    pub(super) fn key(self) -> *mut K {
        (&raw mut self.node.data().keys as *mut K).wrapping_add(self.index)
    }

    #[inline]
    pub(super) fn value(self) -> *mut V {
        (&raw mut self.node.data().values as *mut V).wrapping_add(self.index)
    }

    /// Moves the entry out; the caller fills the place or stops counting it.
    pub(super) fn take(self) -> (K, V) {
        // SAFETY: the position is that of an entry.
        unsafe { (self.key().read(), self.value().read()) }
    }

    /// Fills an empty place.
    pub(super) fn put(self, (key, value): (K, V)) {
        // SAFETY: the index is below `MAX_LEN`.
        unsafe {
            self.key().write(key);
            self.value().write(value);
        }
    }

    pub(super) fn is(self, other: Self) -> bool {
        self.node.0.as_ptr() == other.node.0.as_ptr() && self.index == other.index
    }

    /// Moves `count` entries from here to `to`, which may overlap them.
    pub(super) fn move_entries(self, to: Self, count: usize) {
        // SAFETY: both runs lie within their nodes.
        unsafe {
            ptr::copy(self.key(), to.key(), count);
            ptr::copy(self.value(), to.value(), count);
        }
    }

    /// As `move_entries`, for children. In a leaf it does nothing.
    pub(super) fn move_children(self, to: Self, count: usize) {
        if self.node.is_leaf() {
            return;
        }
        // SAFETY: both runs lie within their nodes.
        unsafe { ptr::copy(self.node.child_place(self.index), to.node.child_place(to.index), count) };
        for index in to.index..to.index + count {
            to.node.set_child(index, to.node.child(index));
        }
    }

    /// The gap in a leaf that comes just before this entry.
    pub(super) fn gap_before(self) -> Self {
        if self.node.is_leaf() {
            self
        } else {
            self.node.child(self.index).last_gap()
        }
    }

    /// The gap in a leaf that comes just after this entry.
    pub(super) fn gap_after(self) -> Self {
        if self.node.is_leaf() {
            self.node.at(self.index + 1)
        } else {
            self.node.child(self.index + 1).first_gap()
        }
    }

    /// The entry that comes just after this gap.
    pub(super) fn entry_after(mut self) -> Option<Self> {
        while self.index == self.node.len() {
            self = self.node.parent()?;
        }
        Some(self)
    }

    /// The entry that comes just before this gap.
    pub(super) fn entry_before(mut self) -> Option<Self> {
        while self.index == 0 {
            self = self.node.parent()?;
        }
        Some(self.node.at(self.index - 1))
    }
}
