//! `Mutex` and `RwLock`: a `RefCell` that can be poisoned.

use core::cell::{Cell, Ref, RefCell, RefMut};
use core::fmt;
use core::ops::{Deref, DerefMut};
use core::panic::{RefUnwindSafe, UnwindSafe};

use super::{LockResult, PoisonError, TryLockError, TryLockResult};
use crate::thread;

/// Poisons a lock when a panic that began after it was taken drops it.
struct Watch<'a> {
    poisoned: &'a Cell<bool>,
    was_panicking: bool,
}

impl Drop for Watch<'_> {
    fn drop(&mut self) {
        if !self.was_panicking && thread::panicking() {
            self.poisoned.set(true);
        }
    }
}

fn mark<T>(poisoned: &Cell<bool>, data: T) -> LockResult<T> {
    if poisoned.get() {
        Err(PoisonError::new(data))
    } else {
        Ok(data)
    }
}

#[track_caller]
fn never_waiting<T>(attempt: TryLockResult<T>) -> LockResult<T> {
    match attempt {
        Ok(guard) => Ok(guard),
        Err(TryLockError::Poisoned(error)) => Err(error),
        Err(TryLockError::WouldBlock) => panic!("deadlock: this thread already holds the lock"),
    }
}

macro_rules! guard_traits {
    ($Guard:ident) => {
        impl<T: ?Sized> !Send for $Guard<'_, T> {}
        unsafe impl<T: ?Sized + Sync> Sync for $Guard<'_, T> {}
        impl<T: ?Sized> UnwindSafe for $Guard<'_, T> {}
        impl<T: ?Sized> RefUnwindSafe for $Guard<'_, T> {}

        impl<T: ?Sized> Deref for $Guard<'_, T> {
            type Target = T;

            fn deref(&self) -> &T {
                &self.data
            }
        }

        impl<T: ?Sized + fmt::Debug> fmt::Debug for $Guard<'_, T> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                T::fmt(self, f)
            }
        }

        impl<T: ?Sized + fmt::Display> fmt::Display for $Guard<'_, T> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                T::fmt(self, f)
            }
        }
    };
}

macro_rules! lock {
    ($(#[$doc:meta])* $Lock:ident, $Guard:ident, $lock:ident, $try_lock:ident) => {
        $(#[$doc])*
        #[derive(Default)]
        pub struct $Lock<T: ?Sized> {
            poisoned: Cell<bool>,
            data: RefCell<T>,
        }

        impl<T: ?Sized> UnwindSafe for $Lock<T> {}
        impl<T: ?Sized> RefUnwindSafe for $Lock<T> {}

        impl<T> $Lock<T> {
            /// An unlocked lock around `value`.
            pub const fn new(value: T) -> Self {
                $Lock { poisoned: Cell::new(false), data: RefCell::new(value) }
            }

            /// Takes the value.
            pub fn into_inner(self) -> LockResult<T> {
                mark(&self.poisoned, self.data.into_inner())
            }
        }

        impl<T: ?Sized> $Lock<T> {
            /// Takes the lock for sole use, until the guard is dropped.
            #[track_caller]
            pub fn $lock(&self) -> LockResult<$Guard<'_, T>> {
                never_waiting(self.$try_lock())
            }

            /// Takes the lock for sole use, if it is free.
            pub fn $try_lock(&self) -> TryLockResult<$Guard<'_, T>> {
                let Ok(data) = self.data.try_borrow_mut() else { return Err(TryLockError::WouldBlock) };
                let _watch = Watch { poisoned: &self.poisoned, was_panicking: thread::panicking() };
                Ok(mark(&self.poisoned, $Guard { data, _watch })?)
            }

            /// The value, which needs no locking while it is borrowed to change.
            pub fn get_mut(&mut self) -> LockResult<&mut T> {
                mark(&self.poisoned, self.data.get_mut())
            }

            /// Whether a panic happened while the lock was held for sole use.
            pub fn is_poisoned(&self) -> bool {
                self.poisoned.get()
            }

            /// Forgets that panic.
            pub fn clear_poison(&self) {
                self.poisoned.set(false)
            }
        }

        impl<T> From<T> for $Lock<T> {
            fn from(value: T) -> Self {
                $Lock::new(value)
            }
        }

        impl<T: ?Sized + fmt::Debug> fmt::Debug for $Lock<T> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                let mut fields = f.debug_struct(stringify!($Lock));
                match self.data.try_borrow() {
                    Ok(data) => fields.field("data", &&*data),
                    Err(_) => fields.field("data", &format_args!("<locked>")),
                };
                fields.field("poisoned", &self.poisoned.get()).finish_non_exhaustive()
            }
        }

        /// Sole use of the value in a lock.
        #[must_use = "if unused the lock will immediately unlock"]
        pub struct $Guard<'a, T: ?Sized + 'a> {
            data: RefMut<'a, T>,
            _watch: Watch<'a>,
        }

        guard_traits!($Guard);

        impl<T: ?Sized> DerefMut for $Guard<'_, T> {
            fn deref_mut(&mut self) -> &mut T {
                &mut self.data
            }
        }
    };
}

lock! {
    /// A lock that has one user at a time.
    Mutex, MutexGuard, lock, try_lock
}

lock! {
    /// A lock that has many readers or one writer.
    RwLock, RwLockWriteGuard, write, try_write
}

unsafe impl<T: ?Sized + Send> Sync for Mutex<T> {}
unsafe impl<T: ?Sized + Send + Sync> Sync for RwLock<T> {}

impl<T: ?Sized> RwLock<T> {
    /// Takes the lock for shared use, until the guard is dropped.
    #[track_caller]
    pub fn read(&self) -> LockResult<RwLockReadGuard<'_, T>> {
        never_waiting(self.try_read())
    }

    /// Takes the lock for shared use, if it has no writer.
    pub fn try_read(&self) -> TryLockResult<RwLockReadGuard<'_, T>> {
        let Ok(data) = self.data.try_borrow() else { return Err(TryLockError::WouldBlock) };
        Ok(mark(&self.poisoned, RwLockReadGuard { data })?)
    }
}

impl<'a, T: ?Sized> RwLockWriteGuard<'a, T> {
    /// Turns sole use into shared use.
    pub fn downgrade(guard: Self) -> RwLockReadGuard<'a, T> {
        RwLockReadGuard { data: RefMut::downgrade(guard.data) }
    }
}

/// Shared use of the value in an `RwLock`.
#[must_use = "if unused the lock will immediately unlock"]
pub struct RwLockReadGuard<'a, T: ?Sized + 'a> {
    data: Ref<'a, T>,
}

guard_traits!(RwLockReadGuard);
