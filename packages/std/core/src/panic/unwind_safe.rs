//! Marks for types that a caught panic is unlikely to leave half changed.

use crate::cell::UnsafeCell;
use crate::ops::{Deref, DerefMut};
use crate::ptr::NonNull;

/// Types that may cross into `catch_unwind`.
#[diagnostic::on_unimplemented(
    message = "the type `{Self}` may not be safely transferred across an unwind boundary",
    note = "wrap the closure in `AssertUnwindSafe` if a half-finished change does no harm"
)]
pub auto trait UnwindSafe {}

/// Types whose shared references may cross into `catch_unwind`.
#[diagnostic::on_unimplemented(
    message = "the type `{Self}` may contain interior mutability",
    note = "wrap the closure in `AssertUnwindSafe` if a half-finished change does no harm"
)]
pub auto trait RefUnwindSafe {}

impl<T: ?Sized> !UnwindSafe for &mut T {}
impl<T: RefUnwindSafe + ?Sized> UnwindSafe for &T {}
impl<T: RefUnwindSafe + ?Sized> UnwindSafe for *const T {}
impl<T: RefUnwindSafe + ?Sized> UnwindSafe for *mut T {}
impl<T: RefUnwindSafe + ?Sized> UnwindSafe for NonNull<T> {}
impl<T: ?Sized> !RefUnwindSafe for UnsafeCell<T> {}

/// Declares its contents unwind safe.
#[derive(Debug, Default)]
pub struct AssertUnwindSafe<T>(pub T);

impl<T> UnwindSafe for AssertUnwindSafe<T> {}
impl<T> RefUnwindSafe for AssertUnwindSafe<T> {}

impl<T> Deref for AssertUnwindSafe<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}

impl<T> DerefMut for AssertUnwindSafe<T> {
    fn deref_mut(&mut self) -> &mut T {
        &mut self.0
    }
}

impl<R, F: FnOnce() -> R> FnOnce<()> for AssertUnwindSafe<F> {
    type Output = R;

    #[inline]
    extern "rust-call" fn call_once(self, _args: ()) -> R {
        (self.0)()
    }
}
