//! `Arc`, a value with several owners. A program has one thread, so its counts need no atomic operations.

use core::error::Error;

strong_pointer! {
    /// A shared value on the heap, dropped with its last owner. Unlike `Rc` it can be `Send` and `Sync`.
    #[rustc_diagnostic_item = "Arc"]
    Arc
}
weak_pointer!(Arc);
counted_conversions!(Arc, dyn core::any::Any + Send + Sync);

unsafe impl<T: ?Sized + Send + Sync> Send for Arc<T> {}
unsafe impl<T: ?Sized + Send + Sync> Sync for Arc<T> {}
unsafe impl<T: ?Sized + Send + Sync> Send for Weak<T> {}
unsafe impl<T: ?Sized + Send + Sync> Sync for Weak<T> {}

impl<E: ?Sized + Error> Error for Arc<E> {
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        E::source(self)
    }
}

impl<T: ?Sized + core::panic::RefUnwindSafe> core::panic::UnwindSafe for Weak<T> {}
impl<T: ?Sized + core::panic::RefUnwindSafe> core::panic::RefUnwindSafe for Weak<T> {}
