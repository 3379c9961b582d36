//! A wrapper that switches off the destructor of its contents.

use crate::ops::{Deref, DerefMut};
use crate::{intrinsics, ptr};

/// Holds a `T` that is dropped only on request.
#[lang = "manually_drop"]
#[derive(Copy, Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(transparent)]
pub struct ManuallyDrop<T: ?Sized> {
    pub(super) value: T,
}

impl<T> ManuallyDrop<T> {
    #[inline]
    pub const fn new(value: T) -> ManuallyDrop<T> {
        ManuallyDrop { value }
    }

    /// Takes the value back, so that it is dropped as usual.
    #[inline]
    pub const fn into_inner(slot: ManuallyDrop<T>) -> T {
        slot.value
    }

    /// Moves the value out. The slot must not be used afterwards.
    #[inline]
    #[must_use]
    pub unsafe fn take(slot: &mut ManuallyDrop<T>) -> T {
        intrinsics::read_via_copy(&raw const slot.value)
    }
}

impl<T: ?Sized> ManuallyDrop<T> {
    /// Drops the value in place. The slot must not be used afterwards.
    #[inline]
    pub unsafe fn drop(slot: &mut ManuallyDrop<T>) {
        ptr::drop_in_place(&raw mut slot.value)
    }
}

impl<T: ?Sized> Deref for ManuallyDrop<T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        &self.value
    }
}

impl<T: ?Sized> DerefMut for ManuallyDrop<T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut T {
        &mut self.value
    }
}
