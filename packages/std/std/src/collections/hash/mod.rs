//! The hash table, and the map and set on top of it.

pub(super) mod entry;
mod index;
pub(super) mod map;
pub(super) mod map_iter;
pub(super) mod set;
pub(super) mod set_iter;
pub(super) mod state;
mod table;
