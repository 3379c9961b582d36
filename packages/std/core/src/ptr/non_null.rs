//! A raw pointer that is never null.

use crate::cmp::Ordering;
use crate::hash::{Hash, Hasher};
use crate::marker::Unsize;
use crate::num::NonZero;
use crate::ops::{CoerceUnsized, DispatchFromDyn};
use crate::{fmt, intrinsics};

/// A covariant `*mut T` whose null value is free for `Option` to use.
#[lang = "non_null"]
#[repr(transparent)]
#[rustc_layout_scalar_valid_range_start(1)]
pub struct NonNull<T: ?Sized> {
    pointer: *const T,
}

/// Defines unsafe methods that call the method of the same name on the raw pointer.
macro_rules! forward {
    (moving $($name:ident($Count:ty))*) => {$(
        #[inline]
        #[must_use]
        pub const unsafe fn $name(self, count: $Count) -> Self {
            NonNull { pointer: self.pointer.$name(count) }
        }
    )*};
    ($([$($qualifier:tt)?] $name:ident($($argument:ident: $Type:ty => $passed:expr),*) -> $Result:ty;)*) => {$(
        #[inline]
        pub $($qualifier)? unsafe fn $name(self, $($argument: $Type),*) -> $Result {
            (self.pointer as *mut T).$name($($passed),*)
        }
    )*};
}

impl<T: ?Sized> NonNull<T> {
    /// Wraps a pointer that must not be null.
    #[inline]
    pub const unsafe fn new_unchecked(pointer: *mut T) -> Self {
        NonNull { pointer: pointer as *const T }
    }

    /// Wraps a pointer, unless it is null.
    #[inline]
    pub const fn new(pointer: *mut T) -> Option<Self> {
        if intrinsics::ptr_is_null(pointer as *const u8) {
            None
        } else {
            // SAFETY: just checked.
            Some(unsafe { NonNull { pointer: pointer as *const T } })
        }
    }

    #[inline]
    pub const fn from_ref(reference: &T) -> Self {
        // SAFETY: references are never null.
        unsafe { NonNull { pointer: reference as *const T } }
    }

    #[inline]
    pub const fn from_mut(reference: &mut T) -> Self {
        // SAFETY: references are never null.
        unsafe { NonNull { pointer: reference as *mut T as *const T } }
    }

    #[inline]
    #[must_use]
    pub const fn as_ptr(self) -> *mut T {
        self.pointer as *mut T
    }

    #[inline]
    #[must_use]
    pub const unsafe fn as_ref<'a>(&self) -> &'a T {
        &*self.pointer
    }

    #[inline]
    #[must_use]
    pub const unsafe fn as_mut<'a>(&mut self) -> &'a mut T {
        &mut *(self.pointer as *mut T)
    }

    /// Changes the type that is pointed to.
    #[inline]
    #[must_use]
    pub const fn cast<U>(self) -> NonNull<U> {
        // SAFETY: the address stays the same.
        unsafe { NonNull { pointer: self.pointer as *const U } }
    }

    /// The address.
    pub fn addr(self) -> NonZero<usize> {
        // SAFETY: the pointer is not null.
        unsafe { NonZero::new_unchecked(self.pointer.addr()) }
    }

    /// The address, from which `with_exposed_provenance` can make a pointer again.
    pub fn expose_provenance(self) -> NonZero<usize> {
        self.addr()
    }

    /// The same allocation and metadata at another address.
    pub fn with_addr(self, address: NonZero<usize>) -> Self {
        // SAFETY: the address is not zero.
        unsafe { NonNull { pointer: self.pointer.with_addr(address.get()) } }
    }

    /// Transforms the address.
    pub fn map_addr(self, f: impl FnOnce(NonZero<usize>) -> NonZero<usize>) -> Self {
        self.with_addr(f(self.addr()))
    }

    /// The distance from `origin` in bytes.
    pub const unsafe fn byte_offset_from<U: ?Sized>(self, origin: NonNull<U>) -> isize {
        self.pointer.byte_offset_from(origin.pointer)
    }

    forward!(moving byte_offset(isize) byte_add(usize) byte_sub(usize));
    forward!([] drop_in_place() -> (););
}

impl<T> NonNull<T> {
    /// A pointer that is aligned and points to nothing.
    #[inline]
    #[must_use]
    pub const fn dangling() -> Self {
        // SAFETY: alignments are not zero.
        unsafe { NonNull { pointer: intrinsics::align_of::<T>() as *const T } }
    }

    /// A pointer with the given address that belongs to no allocation.
    pub const fn without_provenance(address: NonZero<usize>) -> Self {
        // SAFETY: the address is not zero.
        unsafe { NonNull { pointer: address.get() as *const T } }
    }

    /// A pointer to whatever was exposed at the given address.
    pub fn with_exposed_provenance(address: NonZero<usize>) -> Self {
        Self::without_provenance(address)
    }

    pub fn align_offset(self, align: usize) -> usize {
        self.pointer.align_offset(align)
    }

    pub fn is_aligned(self) -> bool {
        self.pointer.is_aligned()
    }

    forward!(moving offset(isize) add(usize) sub(usize));
    forward! {
        [const] offset_from(origin: Self => origin.pointer) -> isize;
        [const] offset_from_unsigned(origin: Self => origin.pointer) -> usize;
        [const] read() -> T;
        [const] read_unaligned() -> T;
        [] read_volatile() -> T;
        [const] write(value: T => value) -> ();
        [const] write_unaligned(value: T => value) -> ();
        [] write_volatile(value: T => value) -> ();
        [const] write_bytes(byte: u8 => byte, count: usize => count) -> ();
        [const] replace(value: T => value) -> T;
        [const] swap(other: Self => other.as_ptr()) -> ();
        [const] copy_to(target: Self => target.as_ptr(), count: usize => count) -> ();
        [const] copy_to_nonoverlapping(target: Self => target.as_ptr(), count: usize => count) -> ();
        [const] copy_from(source: Self => source.pointer, count: usize => count) -> ();
        [const] copy_from_nonoverlapping(source: Self => source.pointer, count: usize => count) -> ();
    }
}

impl<T> NonNull<[T]> {
    /// A pointer to `len` elements.
    #[inline]
    pub const fn slice_from_raw_parts(data: NonNull<T>, len: usize) -> Self {
        // SAFETY: the address stays the same.
        unsafe { NonNull { pointer: intrinsics::aggregate_raw_ptr(data.pointer, len) } }
    }

    #[inline]
    pub const fn len(self) -> usize {
        self.pointer.len()
    }

    #[inline]
    pub const fn is_empty(self) -> bool {
        self.len() == 0
    }
}

impl<T: ?Sized> !Send for NonNull<T> {}
impl<T: ?Sized> !Sync for NonNull<T> {}
impl<T: ?Sized + Unsize<U>, U: ?Sized> CoerceUnsized<NonNull<U>> for NonNull<T> {}
impl<T: ?Sized + Unsize<U>, U: ?Sized> DispatchFromDyn<NonNull<U>> for NonNull<T> {}
impl<T: ?Sized> Copy for NonNull<T> {}
impl<T: ?Sized> Eq for NonNull<T> {}

impl<T: ?Sized> Clone for NonNull<T> {
    #[inline]
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: ?Sized> PartialEq for NonNull<T> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.pointer == other.pointer
    }
}

impl<T: ?Sized> PartialOrd for NonNull<T> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<T: ?Sized> Ord for NonNull<T> {
    fn cmp(&self, other: &Self) -> Ordering {
        Ord::cmp(&self.as_ptr(), &other.as_ptr())
    }
}

impl<T: ?Sized> Hash for NonNull<T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.as_ptr().hash(state)
    }
}

impl<T: ?Sized> fmt::Debug for NonNull<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_address(self.pointer.addr())
    }
}

impl<T: ?Sized> fmt::Pointer for NonNull<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_address(self.pointer.addr())
    }
}

impl<T: ?Sized> From<&T> for NonNull<T> {
    #[inline]
    fn from(reference: &T) -> Self {
        NonNull::from_ref(reference)
    }
}

impl<T: ?Sized> From<&mut T> for NonNull<T> {
    #[inline]
    fn from(reference: &mut T) -> Self {
        NonNull::from_mut(reference)
    }
}
