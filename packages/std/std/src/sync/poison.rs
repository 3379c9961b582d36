//! The errors of locks.

use core::error::Error;
use core::fmt;

/// The result of locking: the guard, marked if a panic happened while the lock was held.
pub type LockResult<T> = Result<T, PoisonError<T>>;

/// The result of trying to lock.
pub type TryLockResult<T> = Result<T, TryLockError<T>>;

/// A guard or a value whose lock was held during a panic.
pub struct PoisonError<T>(T);

impl<T> PoisonError<T> {
    /// Marks `data` as poisoned.
    pub fn new(data: T) -> Self {
        PoisonError(data)
    }

    /// Takes the data all the same.
    pub fn into_inner(self) -> T {
        self.0
    }

    /// The data.
    pub fn get_ref(&self) -> &T {
        &self.0
    }

    /// The data, to change.
    pub fn get_mut(&mut self) -> &mut T {
        &mut self.0
    }
}

impl<T> fmt::Debug for PoisonError<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PoisonError").finish_non_exhaustive()
    }
}

impl<T> fmt::Display for PoisonError<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad("poisoned lock: another task failed inside")
    }
}

impl<T> Error for PoisonError<T> {}

/// Why a lock was not simply taken.
pub enum TryLockError<T> {
    Poisoned(PoisonError<T>),
    WouldBlock,
}

impl<T> From<PoisonError<T>> for TryLockError<T> {
    fn from(error: PoisonError<T>) -> Self {
        TryLockError::Poisoned(error)
    }
}

impl<T> fmt::Debug for TryLockError<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(if let TryLockError::WouldBlock = self { "WouldBlock" } else { "Poisoned(..)" }, f)
    }
}

impl<T> fmt::Display for TryLockError<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            TryLockError::Poisoned(error) => fmt::Display::fmt(error, f),
            TryLockError::WouldBlock => f.pad("try_lock failed because the operation would block"),
        }
    }
}

impl<T> Error for TryLockError<T> {}
