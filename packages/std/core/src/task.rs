//! What polling a future takes and gives.

use crate::convert::Infallible;
use crate::marker::PhantomData;
use crate::mem::ManuallyDrop;
use crate::ops::{ControlFlow, FromResidual, Try};
use crate::ptr;

pub use crate::__ready as ready;

/// The value of a `Poll` that is ready. Returns `Pending` from the function otherwise.
#[doc(hidden)]
#[macro_export]
macro_rules! __ready {
    ($poll:expr) => {
        match $poll {
            $crate::task::Poll::Ready(value) => value,
            $crate::task::Poll::Pending => return $crate::task::Poll::Pending,
        }
    };
}

/// A result that may not be there yet.
#[derive(Copy, Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[must_use = "this `Poll` may be a `Pending` variant, which should be handled"]
pub enum Poll<T> {
    Ready(T),
    Pending,
}

impl<T> Poll<T> {
    /// Transforms the result.
    pub fn map<U, F: FnOnce(T) -> U>(self, f: F) -> Poll<U> {
        Poll::Ready(f(ready!(self)))
    }

    pub const fn is_ready(&self) -> bool {
        matches!(*self, Poll::Ready(_))
    }

    pub const fn is_pending(&self) -> bool {
        !self.is_ready()
    }
}

impl<T, E> Poll<Result<T, E>> {
    pub fn map_ok<U, F: FnOnce(T) -> U>(self, f: F) -> Poll<Result<U, E>> {
        self.map(|result| result.map(f))
    }

    pub fn map_err<U, F: FnOnce(E) -> U>(self, f: F) -> Poll<Result<T, U>> {
        self.map(|result| result.map_err(f))
    }
}

impl<T, E> Try for Poll<Result<T, E>> {
    type Output = Poll<T>;
    type Residual = Result<Infallible, E>;

    fn from_output(output: Poll<T>) -> Self {
        output.map(Ok)
    }

    fn branch(self) -> ControlFlow<Result<Infallible, E>, Poll<T>> {
        match self {
            Poll::Ready(result) => result.map(Poll::Ready).branch(),
            Poll::Pending => ControlFlow::Continue(Poll::Pending),
        }
    }
}

impl<T, E, F: From<E>> FromResidual<Result<Infallible, E>> for Poll<Result<T, F>> {
    fn from_residual(residual: Result<Infallible, E>) -> Self {
        Poll::Ready(Result::from_residual(residual))
    }
}

impl<T> From<T> for Poll<T> {
    fn from(value: T) -> Poll<T> {
        Poll::Ready(value)
    }
}

/// The functions behind a `RawWaker`, each of which receives its data pointer.
#[derive(Copy, Clone, PartialEq, Debug)]
pub struct RawWakerVTable {
    clone: unsafe fn(*const ()) -> RawWaker,
    wake: unsafe fn(*const ()),
    wake_by_ref: unsafe fn(*const ()),
    drop: unsafe fn(*const ()),
}

impl RawWakerVTable {
    #[rustc_promotable]
    pub const fn new(
        clone: unsafe fn(*const ()) -> RawWaker,
        wake: unsafe fn(*const ()),
        wake_by_ref: unsafe fn(*const ()),
        drop: unsafe fn(*const ()),
    ) -> Self {
        RawWakerVTable { clone, wake, wake_by_ref, drop }
    }
}

/// The parts from which an executor makes a `Waker`.
#[derive(PartialEq, Debug)]
pub struct RawWaker {
    data: *const (),
    vtable: &'static RawWakerVTable,
}

impl RawWaker {
    #[rustc_promotable]
    pub const fn new(data: *const (), vtable: &'static RawWakerVTable) -> RawWaker {
        RawWaker { data, vtable }
    }
}

/// Tells an executor that a task should be polled again.
#[derive(Debug)]
pub struct Waker {
    raw: RawWaker,
}

unsafe impl Send for Waker {}
unsafe impl Sync for Waker {}

static NOOP_VTABLE: RawWakerVTable = RawWakerVTable::new(clone_noop, drop, drop, drop);
static NOOP: Waker = Waker { raw: RawWaker::new(ptr::null(), &NOOP_VTABLE) };

fn clone_noop(data: *const ()) -> RawWaker {
    RawWaker::new(data, &NOOP_VTABLE)
}

// Whoever made the waker has promised that its functions are sound for its data.
impl Waker {
    pub const unsafe fn new(data: *const (), vtable: &'static RawWakerVTable) -> Waker {
        Waker { raw: RawWaker { data, vtable } }
    }

    pub const unsafe fn from_raw(raw: RawWaker) -> Waker {
        Waker { raw }
    }

    /// A waker that does nothing.
    pub const fn noop() -> &'static Waker {
        &NOOP
    }

    pub fn wake(self) {
        let this = ManuallyDrop::new(self);
        unsafe { (this.raw.vtable.wake)(this.raw.data) }
    }

    pub fn wake_by_ref(&self) {
        unsafe { (self.raw.vtable.wake_by_ref)(self.raw.data) }
    }

    /// Tells whether both are known to wake the same task.
    pub fn will_wake(&self, other: &Waker) -> bool {
        self.raw.data == other.raw.data && ptr::eq(self.raw.vtable, other.raw.vtable)
    }

    pub fn data(&self) -> *const () {
        self.raw.data
    }

    pub fn vtable(&self) -> &'static RawWakerVTable {
        self.raw.vtable
    }
}

impl Clone for Waker {
    fn clone(&self) -> Waker {
        Waker { raw: unsafe { (self.raw.vtable.clone)(self.raw.data) } }
    }
}

impl Drop for Waker {
    fn drop(&mut self) {
        unsafe { (self.raw.vtable.drop)(self.raw.data) }
    }
}

/// What a future is polled with.
#[derive(Debug)]
pub struct Context<'a> {
    waker: &'a Waker,
    /// Makes the lifetime invariant, and the type neither `Send` nor `Sync`.
    marker: PhantomData<*mut &'a ()>,
}

impl<'a> Context<'a> {
    pub const fn from_waker(waker: &'a Waker) -> Self {
        Context { waker, marker: PhantomData }
    }

    pub const fn waker(&self) -> &'a Waker {
        self.waker
    }
}
