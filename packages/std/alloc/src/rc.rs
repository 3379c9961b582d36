//! `Rc`, a value with several owners in one thread.

strong_pointer! {
    /// A shared value on the heap, dropped with its last owner.
    #[rustc_diagnostic_item = "Rc"]
    Rc
}
weak_pointer!(Rc);
counted_conversions!(Rc, dyn core::any::Any);

impl<T: ?Sized> !Send for Rc<T> {}
impl<T: ?Sized> !Sync for Rc<T> {}
impl<T: ?Sized> !Send for Weak<T> {}
impl<T: ?Sized> !Sync for Weak<T> {}
