//! Storage that may not hold a valid value yet.

use super::ManuallyDrop;
use crate::{fmt, intrinsics, ptr};

/// Room for a `T`, with any contents.
#[lang = "maybe_uninit"]
#[repr(transparent)]
pub union MaybeUninit<T> {
    uninit: (),
    value: ManuallyDrop<T>,
}

impl<T> MaybeUninit<T> {
    #[inline]
    #[must_use]
    pub const fn new(value: T) -> MaybeUninit<T> {
        MaybeUninit { value: ManuallyDrop { value } }
    }

    #[inline]
    #[must_use]
    pub const fn uninit() -> MaybeUninit<T> {
        MaybeUninit { uninit: () }
    }

    /// Storage filled with zero bytes.
    #[inline]
    #[must_use]
    pub const fn zeroed() -> MaybeUninit<T> {
        let mut storage = MaybeUninit::<T> { uninit: () };
        // SAFETY: any bytes are valid here.
        unsafe { intrinsics::write_bytes(&raw mut storage, 0, 1) };
        storage
    }

    /// Stores a value without dropping an earlier one, and borrows it.
    #[inline]
    pub const fn write(&mut self, value: T) -> &mut T {
        let place = self as *mut Self as *mut T;
        // SAFETY: the place is valid, and initialized before it is borrowed.
        unsafe {
            intrinsics::write_via_move(place, value);
            &mut *place
        }
    }

    #[inline]
    pub const fn as_ptr(&self) -> *const T {
        self as *const Self as *const T
    }

    #[inline]
    pub const fn as_mut_ptr(&mut self) -> *mut T {
        self as *mut Self as *mut T
    }

    /// Takes the value, which must be initialized.
    #[inline]
    #[track_caller]
    pub const unsafe fn assume_init(self) -> T {
        intrinsics::assert_inhabited::<T>();
        intrinsics::transmute_unchecked(self)
    }

    /// Copies the value out, which must be initialized.
    #[inline]
    pub const unsafe fn assume_init_read(&self) -> T {
        intrinsics::read_via_copy(self as *const Self as *const T)
    }

    /// Drops the value, which must be initialized.
    pub unsafe fn assume_init_drop(&mut self) {
        ptr::drop_in_place(self as *mut Self as *mut T)
    }

    /// Borrows the value, which must be initialized.
    #[inline]
    pub const unsafe fn assume_init_ref(&self) -> &T {
        &*(self as *const Self as *const T)
    }

    /// Borrows the value mutably, which must be initialized.
    #[inline]
    pub const unsafe fn assume_init_mut(&mut self) -> &mut T {
        &mut *(self as *mut Self as *mut T)
    }
}

impl<T> [MaybeUninit<T>] {
    /// Borrows the elements, which must be initialized.
    #[inline]
    pub const unsafe fn assume_init_ref(&self) -> &[T] {
        &*(self as *const Self as *const [T])
    }

    /// Borrows the elements mutably, which must be initialized.
    #[inline]
    pub const unsafe fn assume_init_mut(&mut self) -> &mut [T] {
        &mut *(self as *mut Self as *mut [T])
    }

    /// Drops the elements, which must be initialized.
    pub unsafe fn assume_init_drop(&mut self) {
        ptr::drop_in_place(self as *mut Self as *mut [T])
    }

    /// Fills the slice with copies from one of the same length.
    pub const fn write_copy_of_slice(&mut self, source: &[T]) -> &mut [T]
    where
        T: Copy,
    {
        // SAFETY: the layouts agree, and every element is written.
        unsafe {
            self.copy_from_slice(&*(source as *const [T] as *const Self));
            self.assume_init_mut()
        }
    }

    /// Fills the slice with clones from one of the same length.
    pub fn write_clone_of_slice(&mut self, source: &[T]) -> &mut [T]
    where
        T: Clone,
    {
        assert!(self.len() == source.len(), "destination and source slices have different lengths");
        let mut filled = crate::array::Filled { start: self.as_mut_ptr() as *mut T, len: 0 };
        // SAFETY: there is room for each element, and every one is written.
        unsafe {
            for value in source {
                filled.push(T::clone(value));
            }
            intrinsics::forget(filled);
            self.assume_init_mut()
        }
    }
}

impl<T: Copy> Copy for MaybeUninit<T> {}

impl<T: Copy> Clone for MaybeUninit<T> {
    #[inline]
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> fmt::Debug for MaybeUninit<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "MaybeUninit<{}>", intrinsics::type_name::<T>())
    }
}

impl<T, const N: usize> From<[MaybeUninit<T>; N]> for MaybeUninit<[T; N]> {
    fn from(elements: [MaybeUninit<T>; N]) -> Self {
        // SAFETY: the layouts agree, and neither type asks for initialized bytes.
        unsafe { intrinsics::transmute_unchecked(elements) }
    }
}

impl<T, const N: usize> From<MaybeUninit<[T; N]>> for [MaybeUninit<T>; N] {
    fn from(array: MaybeUninit<[T; N]>) -> Self {
        // SAFETY: as above.
        unsafe { intrinsics::transmute_unchecked(array) }
    }
}
