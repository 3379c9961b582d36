//! The B-tree, and the map and set on top of it.

pub(super) mod entry;
pub(super) mod map;
pub(super) mod map_iter;
mod node;
mod search;
pub(super) mod set;
pub(super) mod set_iter;
mod tree;
