//! Synchronization that needs no heap.

pub mod atomic;
