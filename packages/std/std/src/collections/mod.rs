//! Maps, sets, queues and lists.

mod hash;

pub use core::ops::Bound;

pub use alloc_crate::collections::*;

pub use self::hash_map::HashMap;
pub use self::hash_set::HashSet;

/// A map kept in a hash table.
pub mod hash_map {
    pub use super::hash::entry::{Entry, OccupiedEntry, VacantEntry};
    pub use super::hash::map::HashMap;
    pub use super::hash::map_iter::*;
    pub use super::hash::state::{DefaultHasher, RandomState};
}

/// A set kept in a hash table.
pub mod hash_set {
    pub use super::hash::set::HashSet;
    pub use super::hash::set_iter::*;
}
