//! Cells that are filled once.

use super::{Cell, UnsafeCell};
use crate::fmt::{self, Debug, Formatter};
use crate::ops::{Deref, DerefMut};

/// A cell that can be filled once and then lends plain references.
pub struct OnceCell<T> {
    value: UnsafeCell<Option<T>>,
}

impl<T> OnceCell<T> {
    #[must_use]
    pub const fn new() -> OnceCell<T> {
        OnceCell { value: UnsafeCell::new(None) }
    }

    #[inline]
    pub fn get(&self) -> Option<&T> {
        self.value.value.as_ref()
    }

    pub fn get_mut(&mut self) -> Option<&mut T> {
        self.value.value.as_mut()
    }

    /// Fills the cell, or gives the value back if it is full.
    pub fn set(&self, value: T) -> Result<(), T> {
        if self.get().is_some() {
            return Err(value);
        }
        // SAFETY: an empty cell has lent no references.
        unsafe { self.value.get().write(Some(value)) };
        Ok(())
    }

    /// The value, filling the cell with the result of `f` first if it is empty.
    pub fn get_or_init<F: FnOnce() -> T>(&self, f: F) -> &T {
        if self.get().is_none() && self.set(f()).is_err() {
            panic!("reentrant init");
        }
        // SAFETY: it was full or has been filled.
        unsafe { self.get().unwrap_unchecked() }
    }

    #[rustc_allow_const_fn_unstable(const_precise_live_drops)]
    pub const fn into_inner(self) -> Option<T> {
        self.value.value
    }

    /// Empties the cell.
    pub fn take(&mut self) -> Option<T> {
        self.value.value.take()
    }
}

impl<T> !Sync for OnceCell<T> {}

impl<T> Default for OnceCell<T> {
    fn default() -> Self {
        OnceCell::new()
    }
}

impl<T: Clone> Clone for OnceCell<T> {
    fn clone(&self) -> Self {
        OnceCell { value: UnsafeCell::new(self.get().cloned()) }
    }
}

impl<T: PartialEq> PartialEq for OnceCell<T> {
    fn eq(&self, other: &Self) -> bool {
        self.get() == other.get()
    }
}

impl<T: Eq> Eq for OnceCell<T> {}

impl<T> From<T> for OnceCell<T> {
    fn from(value: T) -> Self {
        OnceCell { value: UnsafeCell::new(Some(value)) }
    }
}

impl<T: Debug> Debug for OnceCell<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write_cell(f, "OnceCell", self.get())
    }
}

/// A value that is computed when it is first used.
pub struct LazyCell<T, F = fn() -> T> {
    value: OnceCell<T>,
    /// Taken when the computation starts, so that one that panicked is not tried again.
    initialize: Cell<Option<F>>,
}

impl<T, F: FnOnce() -> T> LazyCell<T, F> {
    pub const fn new(initialize: F) -> LazyCell<T, F> {
        LazyCell { value: OnceCell::new(), initialize: Cell::new(Some(initialize)) }
    }

    /// The value, computed now if it has not been.
    pub fn force(this: &LazyCell<T, F>) -> &T {
        this.value.get_or_init(|| match this.initialize.take() {
            Some(initialize) => initialize(),
            None => panic!("LazyCell instance has previously been poisoned"),
        })
    }

    /// The mutable form of `force`.
    pub fn force_mut(this: &mut LazyCell<T, F>) -> &mut T {
        LazyCell::force(this);
        // SAFETY: it has just been filled.
        unsafe { this.value.get_mut().unwrap_unchecked() }
    }
}

impl<T, F> LazyCell<T, F> {
    /// The value, if it has been computed.
    pub fn get(this: &LazyCell<T, F>) -> Option<&T> {
        this.value.get()
    }

    /// The mutable form of `get`.
    pub fn get_mut(this: &mut LazyCell<T, F>) -> Option<&mut T> {
        this.value.get_mut()
    }
}

impl<T, F: FnOnce() -> T> Deref for LazyCell<T, F> {
    type Target = T;

    fn deref(&self) -> &T {
        LazyCell::force(self)
    }
}

impl<T, F: FnOnce() -> T> DerefMut for LazyCell<T, F> {
    fn deref_mut(&mut self) -> &mut T {
        LazyCell::force_mut(self)
    }
}

impl<T: Default> Default for LazyCell<T> {
    fn default() -> Self {
        LazyCell::new(T::default)
    }
}

impl<T: Debug, F> Debug for LazyCell<T, F> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write_cell(f, "LazyCell", self.value.get())
    }
}

fn write_cell<T: Debug>(f: &mut Formatter<'_>, name: &str, value: Option<&T>) -> fmt::Result {
    match value {
        Some(value) => f.debug_tuple(name).field(value).finish(),
        None => f.debug_tuple(name).field(&format_args!("<uninit>")).finish(),
    }
}
