//! Sizes, alignments and moves of values in memory.

mod manually_drop;
mod maybe_uninit;

use crate::hash::{Hash, Hasher};
use crate::marker::DiscriminantKind;
use crate::{fmt, intrinsics};

pub use self::manually_drop::ManuallyDrop;
pub use self::maybe_uninit::MaybeUninit;
pub use crate::intrinsics::transmute;
pub use crate::macros::builtin::offset_of;

/// Drops a value now.
#[inline]
#[rustc_diagnostic_item = "mem_drop"]
pub fn drop<T>(_value: T) {}

/// Takes a value and never drops it.
#[inline]
#[rustc_diagnostic_item = "mem_forget"]
pub const fn forget<T>(value: T) {
    intrinsics::forget(value)
}

/// The size of `T` in bytes.
#[inline]
#[must_use]
#[rustc_promotable]
pub const fn size_of<T>() -> usize {
    intrinsics::size_of::<T>()
}

/// The size of a value in bytes.
#[inline]
#[must_use]
pub const fn size_of_val<T: ?Sized>(value: &T) -> usize {
    // SAFETY: a reference has valid metadata.
    unsafe { intrinsics::size_of_val(value) }
}

/// The alignment of `T` in bytes.
#[inline]
#[must_use]
#[rustc_promotable]
pub const fn align_of<T>() -> usize {
    intrinsics::align_of::<T>()
}

/// The alignment of a value in bytes.
#[inline]
#[must_use]
pub const fn align_of_val<T: ?Sized>(value: &T) -> usize {
    // SAFETY: a reference has valid metadata.
    unsafe { intrinsics::align_of_val(value) }
}

#[deprecated(note = "use `align_of` instead")]
pub fn min_align_of<T>() -> usize {
    align_of::<T>()
}

#[deprecated(note = "use `align_of_val` instead")]
pub fn min_align_of_val<T: ?Sized>(value: &T) -> usize {
    align_of_val(value)
}

/// Tells whether dropping a `T` may run code.
#[inline]
#[must_use]
pub const fn needs_drop<T: ?Sized>() -> bool {
    intrinsics::needs_drop::<T>()
}

/// A `T` of zero bytes, which must be a valid value.
#[inline]
#[must_use]
#[track_caller]
pub const unsafe fn zeroed<T>() -> T {
    intrinsics::assert_zero_valid::<T>();
    MaybeUninit::zeroed().assume_init()
}

#[deprecated(note = "use `mem::MaybeUninit` instead")]
#[track_caller]
pub unsafe fn uninitialized<T>() -> T {
    intrinsics::assert_mem_uninitialized_valid::<T>();
    let mut value = MaybeUninit::<T>::uninit();
    // Ones are a valid `bool` and a non-null pointer, which makes old code less likely to misbehave.
    intrinsics::write_bytes(value.as_mut_ptr(), 1, 1);
    value.assume_init()
}

/// Exchanges two values.
#[inline]
pub const fn swap<T>(left: &mut T, right: &mut T) {
    // SAFETY: each place is read once and then overwritten, and nothing in between can panic.
    unsafe {
        let first = intrinsics::read_via_copy(left as *const T);
        intrinsics::write_via_move(left as *mut T, intrinsics::read_via_copy(right as *const T));
        intrinsics::write_via_move(right as *mut T, first);
    }
}

/// Stores `value` and returns what was there.
#[inline]
#[must_use = "if you don't need the old value, you can just assign the new value directly"]
pub const fn replace<T>(place: &mut T, value: T) -> T {
    // SAFETY: as in `swap`.
    unsafe {
        let old = intrinsics::read_via_copy(place as *const T);
        intrinsics::write_via_move(place as *mut T, value);
        old
    }
}

/// Stores the default and returns what was there.
#[inline]
pub fn take<T: Default>(place: &mut T) -> T {
    replace(place, T::default())
}

/// Reads the first bytes of `source` as a `Dst`.
#[inline]
#[must_use]
#[track_caller]
pub const unsafe fn transmute_copy<Src, Dst>(source: &Src) -> Dst {
    assert!(size_of::<Src>() >= size_of::<Dst>(), "cannot transmute_copy if Dst is larger than Src");
    crate::ptr::read_unaligned(source as *const Src as *const Dst)
}

/// Identifies a variant of the enum `T`.
pub struct Discriminant<T>(<T as DiscriminantKind>::Discriminant);

/// Which variant `value` holds.
#[inline]
pub const fn discriminant<T>(value: &T) -> Discriminant<T> {
    Discriminant(intrinsics::discriminant_value(value))
}

impl<T> Copy for Discriminant<T> {}

impl<T> Clone for Discriminant<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> PartialEq for Discriminant<T> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl<T> Eq for Discriminant<T> {}

impl<T> Hash for Discriminant<T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.hash(state);
    }
}

impl<T> fmt::Debug for Discriminant<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple_fields_finish("Discriminant", &[&self.0])
    }
}
