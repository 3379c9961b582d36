//! Collections that need no hashing.

pub mod binary_heap;
mod btree;
pub mod linked_list;
pub mod vec_deque;

/// An ordered map, kept in a B-tree.
pub mod btree_map {
    pub use super::btree::entry::{Entry, OccupiedEntry, VacantEntry};
    pub use super::btree::map::BTreeMap;
    pub use super::btree::map_iter::*;
}

/// An ordered set, kept in a B-tree.
pub mod btree_set {
    pub use super::btree::set::BTreeSet;
    pub use super::btree::set_iter::{
        Difference, ExtractIf, Intersection, IntoIter, Iter, Range, SymmetricDifference, Union,
    };
}

use core::fmt;

pub use self::binary_heap::BinaryHeap;
pub use self::btree_map::BTreeMap;
pub use self::btree_set::BTreeSet;
pub use self::linked_list::LinkedList;
pub use self::vec_deque::VecDeque;

/// Why a collection could not grow.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TryReserveError {
    /// The size that could not be allocated, or `None` where the size itself overflowed.
    pub(crate) bytes: Option<usize>,
}

impl fmt::Display for TryReserveError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self.bytes {
            Some(_) => "memory allocation failed because the memory allocator returned an error",
            None => "memory allocation failed because the computed capacity exceeded the collection's maximum",
        })
    }
}

impl core::error::Error for TryReserveError {}

/// Drops each item that `next` returns. If one of them panics, the others are still dropped.
fn drop_each<T>(next: impl FnMut() -> Option<T>) {
    struct Rest<T, F: FnMut() -> Option<T>>(F);

    impl<T, F: FnMut() -> Option<T>> Drop for Rest<T, F> {
        fn drop(&mut self) {
            while let Some(_) = (self.0)() {}
        }
    }

    let mut rest = Rest(next);
    while let Some(_) = (rest.0)() {}
}
