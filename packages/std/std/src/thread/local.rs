//! The statics of `thread_local!`.

use core::cell::{Cell, RefCell, UnsafeCell};
use core::error::Error;
use core::{fmt, mem};

/// A value that is made on first use, and dropped when the program or a test ends.
pub struct LocalKey<T: 'static> {
    slot: fn() -> &'static Slot<T>,
    make: fn() -> T,
}

/// Where the value of a `LocalKey` is kept.
#[doc(hidden)]
pub struct Slot<T>(UnsafeCell<State<T>>);

enum State<T> {
    Unused,
    Alive(T),
    Dropped,
}

// SAFETY: there is one thread.
unsafe impl<T> Sync for Slot<T> {}

impl<T> Slot<T> {
    pub const fn new() -> Self {
        Slot(UnsafeCell::new(State::Unused))
    }
}

/// A slot whose type is forgotten.
trait Local {
    fn drop_value(&self);
    fn reset(&self);
}

// SAFETY: these run when the thread's work has ended, so nothing borrows the value.
impl<T> Local for Slot<T> {
    fn drop_value(&self) {
        if mem::needs_drop::<T>() {
            drop(unsafe { self.0.get().replace(State::Dropped) });
        }
    }

    fn reset(&self) {
        unsafe { *self.0.get() = State::Unused };
    }
}

static mut IN_USE: Vec<&'static dyn Local> = Vec::new();

/// Drops every local, the newest first, and leaves them as a new thread would find them.
pub(crate) fn drop_locals() {
    let mut dropped = Vec::new();
    // SAFETY: there is one thread, and the borrow ends before any destructor runs.
    while let Some(local) = unsafe { (*&raw mut IN_USE).pop() } {
        local.drop_value();
        dropped.push(local);
    }
    dropped.iter().for_each(|local| local.reset());
}

impl<T: 'static> LocalKey<T> {
    #[doc(hidden)]
    pub const fn new(slot: fn() -> &'static Slot<T>, make: fn() -> T) -> Self {
        LocalKey { slot, make }
    }

    /// Calls `action` with the value.
    pub fn with<F: FnOnce(&T) -> R, R>(&'static self, action: F) -> R {
        self.try_with(action).expect("cannot access a Thread Local Storage value during or after destruction")
    }

    /// As `with`, with an error once the value has been dropped.
    pub fn try_with<F: FnOnce(&T) -> R, R>(&'static self, action: F) -> Result<R, AccessError> {
        match self.state(self.make) {
            State::Alive(value) => Ok(action(value)),
            _ => Err(AccessError),
        }
    }

    fn state(&self, make: impl FnOnce() -> T) -> &State<T> {
        let slot = (self.slot)();
        // SAFETY: an unused slot is not borrowed, and there is one thread.
        unsafe {
            if let State::Unused = *slot.0.get() {
                let value = make();
                *slot.0.get() = State::Alive(value);
                (*&raw mut IN_USE).push(slot);
                crate::rt::set_at_exit(drop_locals);
            }
            &*slot.0.get()
        }
    }

    /// Starts an unused slot with `wrap(value)` in place of its initializer, and otherwise calls `store`.
    fn start_or<V>(&'static self, value: V, wrap: fn(V) -> T, store: fn(&T, V)) {
        let mut value = Some(value);
        self.state(|| wrap(value.take().expect("a slot starts once")));
        if let Some(value) = value {
            self.with(|held| store(held, value));
        }
    }
}

impl<T: 'static> LocalKey<Cell<T>> {
    /// A copy of the value.
    pub fn get(&'static self) -> T
    where
        T: Copy,
    {
        self.with(Cell::get)
    }

    /// Sets the value.
    pub fn set(&'static self, value: T) {
        self.start_or(value, Cell::new, Cell::set)
    }

    /// Takes the value, and leaves the default.
    pub fn take(&'static self) -> T
    where
        T: Default,
    {
        self.with(Cell::take)
    }

    /// Sets the value, and returns the one before.
    pub fn replace(&'static self, value: T) -> T {
        self.with(|cell| cell.replace(value))
    }
}

impl<T: 'static> LocalKey<RefCell<T>> {
    /// Calls `action` with the value borrowed.
    pub fn with_borrow<F: FnOnce(&T) -> R, R>(&'static self, action: F) -> R {
        self.with(|cell| action(&cell.borrow()))
    }

    /// Calls `action` with the value borrowed to change.
    pub fn with_borrow_mut<F: FnOnce(&mut T) -> R, R>(&'static self, action: F) -> R {
        self.with(|cell| action(&mut cell.borrow_mut()))
    }

    /// Sets the value.
    pub fn set(&'static self, value: T) {
        self.start_or(value, RefCell::new, |cell, value| *cell.borrow_mut() = value)
    }

    /// Takes the value, and leaves the default.
    pub fn take(&'static self) -> T
    where
        T: Default,
    {
        self.with(RefCell::take)
    }

    /// Sets the value, and returns the one before.
    pub fn replace(&'static self, value: T) -> T {
        self.with(|cell| cell.replace(value))
    }
}

impl<T: 'static> fmt::Debug for LocalKey<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("LocalKey").finish_non_exhaustive()
    }
}

/// A local that has been dropped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct AccessError;

impl fmt::Display for AccessError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("already destroyed")
    }
}

impl Error for AccessError {}
