//! The one thread of a program.

mod local;

use core::any::Any;

pub(crate) use self::local::drop_locals;
pub use self::local::{AccessError, LocalKey, Slot};
use crate::time::{Duration, Instant};

/// A value, or the payload of the panic that came in its place.
pub type Result<T> = core::result::Result<T, Box<dyn Any + Send + 'static>>;

/// Each test runs under its own name.
static mut NAME: &str = "main";

/// A handle of the thread.
#[derive(Clone, Debug)]
pub struct Thread {
    name: &'static str,
}

/// Tells threads apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ThreadId(u64);

impl Thread {
    /// `main`, or the name of the running test.
    pub fn name(&self) -> Option<&str> {
        Some(self.name)
    }

    /// The thread's id.
    pub fn id(&self) -> ThreadId {
        ThreadId(1)
    }
}

/// The handle of this thread.
pub fn current() -> Thread {
    Thread { name: current_name() }
}

/// Whether a panic is unwinding.
pub fn panicking() -> bool {
    core::panicking::is_panicking()
}

/// Waits for `duration`, by watching the clock.
pub fn sleep(duration: Duration) {
    let start = Instant::now();
    while start.elapsed() < duration {}
}

/// Returns at once, since no other thread could run.
pub fn yield_now() {}

/// How many threads can run at once, which is one.
pub fn available_parallelism() -> crate::io::Result<core::num::NonZero<usize>> {
    Ok(core::num::NonZero::<usize>::MIN)
}

pub(crate) fn current_name() -> &'static str {
    // SAFETY: there is one thread.
    unsafe { NAME }
}

pub(crate) fn rename(name: &'static str) {
    // SAFETY: there is one thread.
    unsafe { NAME = name }
}

#[rustc_unsupported = "threads"]
pub fn spawn() {}

#[rustc_unsupported = "threads"]
pub fn scope() {}

#[rustc_unsupported = "threads"]
pub fn park() {}

#[rustc_unsupported = "threads"]
pub struct Builder(());

#[rustc_unsupported = "threads"]
pub struct JoinHandle<T>(T);
