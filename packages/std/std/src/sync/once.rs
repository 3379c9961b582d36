//! The cells that are set once, in forms that a `static` can hold.

use core::cell::{Cell, LazyCell, OnceCell};
use core::fmt;
use core::ops::{Deref, DerefMut};
use core::panic::{RefUnwindSafe, UnwindSafe};

/// Runs one action, however often it is asked.
pub struct Once {
    has_started: Cell<bool>,
    has_completed: Cell<bool>,
}

unsafe impl Sync for Once {}
impl RefUnwindSafe for Once {}

impl Once {
    /// A `Once` that has run nothing.
    pub const fn new() -> Once {
        Once { has_started: Cell::new(false), has_completed: Cell::new(false) }
    }

    /// Runs `action` if this is the first call.
    #[track_caller]
    pub fn call_once<F: FnOnce()>(&self, action: F) {
        if !self.is_completed() {
            assert!(!self.has_started.replace(true), "Once instance has previously been poisoned");
            action();
            self.has_completed.set(true);
        }
    }

    /// As `call_once`, and also after an earlier action has panicked.
    pub fn call_once_force<F: FnOnce(&OnceState)>(&self, action: F) {
        if !self.is_completed() {
            action(&OnceState { is_poisoned: self.has_started.replace(true) });
            self.has_completed.set(true);
        }
    }

    /// Panics unless an action has run to its end, since no other thread could run one.
    #[track_caller]
    pub fn wait(&self) {
        assert!(self.is_completed() || !self.has_started.get(), "Once instance has previously been poisoned");
        self.wait_force()
    }

    /// As `wait`.
    #[track_caller]
    pub fn wait_force(&self) {
        assert!(self.is_completed(), "deadlock: no other thread can complete the `Once`");
    }

    /// Whether an action has run to its end.
    pub fn is_completed(&self) -> bool {
        self.has_completed.get()
    }
}

impl fmt::Debug for Once {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Once").finish_non_exhaustive()
    }
}

/// What the action of `Once::call_once_force` is told.
#[derive(Debug)]
pub struct OnceState {
    is_poisoned: bool,
}

impl OnceState {
    /// Whether an earlier action has panicked.
    pub fn is_poisoned(&self) -> bool {
        self.is_poisoned
    }
}

/// A value that is set at most once.
#[derive(Clone, PartialEq, Eq)]
pub struct OnceLock<T>(OnceCell<T>);

unsafe impl<T: Send + Sync> Sync for OnceLock<T> {}
impl<T: RefUnwindSafe + UnwindSafe> RefUnwindSafe for OnceLock<T> {}

impl<T> OnceLock<T> {
    /// An empty cell.
    pub const fn new() -> Self {
        OnceLock(OnceCell::new())
    }

    /// The value, if it is set.
    pub fn get(&self) -> Option<&T> {
        self.0.get()
    }

    /// The value to change, if it is set.
    pub fn get_mut(&mut self) -> Option<&mut T> {
        self.0.get_mut()
    }

    /// The value. Panics if it is not set, since no other thread could set it.
    #[track_caller]
    pub fn wait(&self) -> &T {
        self.get().expect("deadlock: no other thread can set the `OnceLock`")
    }

    /// Sets the value, or gives it back if there is one already.
    pub fn set(&self, value: T) -> Result<(), T> {
        self.0.set(value)
    }

    /// The value, set by `make` if there was none.
    pub fn get_or_init<F: FnOnce() -> T>(&self, make: F) -> &T {
        self.0.get_or_init(make)
    }

    /// Takes the value.
    pub fn into_inner(self) -> Option<T> {
        self.0.into_inner()
    }

    /// Takes the value, and leaves the cell empty.
    pub fn take(&mut self) -> Option<T> {
        self.0.take()
    }
}

impl<T> Default for OnceLock<T> {
    fn default() -> Self {
        OnceLock::new()
    }
}

impl<T> From<T> for OnceLock<T> {
    fn from(value: T) -> Self {
        OnceLock(OnceCell::from(value))
    }
}

impl<T: fmt::Debug> fmt::Debug for OnceLock<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        show("OnceLock", self.get(), f)
    }
}

/// A value that is made on first use.
pub struct LazyLock<T, F = fn() -> T>(LazyCell<T, F>);

unsafe impl<T: Send + Sync, F: Send> Sync for LazyLock<T, F> {}
impl<T: RefUnwindSafe + UnwindSafe, F: UnwindSafe> RefUnwindSafe for LazyLock<T, F> {}

impl<T, F: FnOnce() -> T> LazyLock<T, F> {
    /// A value that `make` will return.
    pub const fn new(make: F) -> Self {
        LazyLock(LazyCell::new(make))
    }

    /// The value, made now if it has not been.
    pub fn force(this: &Self) -> &T {
        &this.0
    }

    /// As `force`, to change.
    pub fn force_mut(this: &mut Self) -> &mut T {
        &mut this.0
    }
}

impl<T, F> LazyLock<T, F> {
    /// The value, if it has been made.
    pub fn get(this: &Self) -> Option<&T> {
        LazyCell::get(&this.0)
    }

    /// The value to change, if it has been made.
    pub fn get_mut(this: &mut Self) -> Option<&mut T> {
        LazyCell::get_mut(&mut this.0)
    }
}

impl<T, F: FnOnce() -> T> Deref for LazyLock<T, F> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}

impl<T, F: FnOnce() -> T> DerefMut for LazyLock<T, F> {
    fn deref_mut(&mut self) -> &mut T {
        &mut self.0
    }
}

impl<T: Default> Default for LazyLock<T> {
    fn default() -> Self {
        LazyLock::new(T::default)
    }
}

impl<T: fmt::Debug, F> fmt::Debug for LazyLock<T, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        show("LazyLock", LazyLock::get(self), f)
    }
}

fn show(name: &str, value: Option<&impl fmt::Debug>, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    match value {
        Some(value) => f.debug_tuple(name).field(value).finish(),
        None => f.debug_tuple(name).field(&format_args!("<uninit>")).finish(),
    }
}
