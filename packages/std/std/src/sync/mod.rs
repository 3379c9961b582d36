//! Locks, channels and values that are set once. With one thread, waiting could never end, so it panics.

mod locks;
pub mod mpsc;
mod once;
mod poison;

pub use core::sync::atomic;

pub use alloc_crate::sync::{Arc, Weak};

pub use self::locks::{Mutex, MutexGuard, RwLock, RwLockReadGuard, RwLockWriteGuard};
pub use self::once::{LazyLock, Once, OnceLock, OnceState};
pub use self::poison::{LockResult, PoisonError, TryLockError, TryLockResult};

#[rustc_unsupported = "threads"]
pub struct Condvar(());

#[rustc_unsupported = "threads"]
pub struct Barrier(());
