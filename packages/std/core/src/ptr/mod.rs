//! Raw pointers: making them, and reading and writing through them.

mod methods;
mod non_null;
mod traits;

use crate::hash::{Hash, Hasher};
use crate::intrinsics;
use crate::marker::FnPtr;
use crate::mem::MaybeUninit;

pub use self::non_null::NonNull;
pub use crate::{__addr_of as addr_of, __addr_of_mut as addr_of_mut};

/// A `*const` to a place, without a reference in between.
#[doc(hidden)]
#[macro_export]
macro_rules! __addr_of {
    ($place:expr) => {
        &raw const $place
    };
}

/// A `*mut` to a place, without a reference in between.
#[doc(hidden)]
#[macro_export]
macro_rules! __addr_of_mut {
    ($place:expr) => {
        &raw mut $place
    };
}

/// Runs the destructor of the value behind a pointer.
#[lang = "drop_in_place"]
#[allow(unconditional_recursion)]
pub unsafe fn drop_in_place<T: ?Sized>(value: *mut T) {
    // The compiler replaces this body by the type's drop glue.
    drop_in_place(value)
}

/// The pointer with address 0.
#[inline]
#[must_use]
#[rustc_promotable]
pub const fn null<T>() -> *const T {
    0usize as *const T
}

/// The mutable pointer with address 0.
#[inline]
#[must_use]
#[rustc_promotable]
pub const fn null_mut<T>() -> *mut T {
    0usize as *mut T
}

/// A pointer that is aligned and not null, and points to nothing.
#[inline]
#[must_use]
pub const fn dangling<T>() -> *const T {
    intrinsics::align_of::<T>() as *const T
}

/// The mutable form of `dangling`.
#[inline]
#[must_use]
pub const fn dangling_mut<T>() -> *mut T {
    intrinsics::align_of::<T>() as *mut T
}

/// A pointer with the given address that belongs to no allocation.
#[inline]
pub const fn without_provenance<T>(address: usize) -> *const T {
    address as *const T
}

/// The mutable form of `without_provenance`.
#[inline]
pub const fn without_provenance_mut<T>(address: usize) -> *mut T {
    address as *mut T
}

/// A pointer to whatever was exposed at the given address.
#[inline]
pub const fn with_exposed_provenance<T>(address: usize) -> *const T {
    address as *const T
}

/// The mutable form of `with_exposed_provenance`.
#[inline]
pub const fn with_exposed_provenance_mut<T>(address: usize) -> *mut T {
    address as *mut T
}

/// Turns a reference into a pointer.
#[inline]
pub const fn from_ref<T: ?Sized>(reference: &T) -> *const T {
    reference
}

/// Turns a mutable reference into a pointer.
#[inline]
pub const fn from_mut<T: ?Sized>(reference: &mut T) -> *mut T {
    reference
}

/// A pointer to `len` elements.
#[inline]
pub const fn slice_from_raw_parts<T>(data: *const T, len: usize) -> *const [T] {
    intrinsics::aggregate_raw_ptr(data, len)
}

/// A mutable pointer to `len` elements.
#[inline]
pub const fn slice_from_raw_parts_mut<T>(data: *mut T, len: usize) -> *mut [T] {
    intrinsics::aggregate_raw_ptr(data, len)
}

/// Copies a value out, leaving the memory as it is.
#[inline]
pub const unsafe fn read<T>(source: *const T) -> T {
    intrinsics::read_via_copy(source)
}

/// `read` through a pointer of any alignment.
#[inline]
pub const unsafe fn read_unaligned<T>(source: *const T) -> T {
    let mut value = MaybeUninit::<T>::uninit();
    intrinsics::copy_nonoverlapping(source as *const u8, &raw mut value as *mut u8, intrinsics::size_of::<T>());
    intrinsics::transmute_unchecked(value)
}

/// A `read` that is never left out.
#[inline]
pub unsafe fn read_volatile<T>(source: *const T) -> T {
    intrinsics::read_via_copy(source)
}

/// Stores a value without dropping what was there.
#[inline]
pub const unsafe fn write<T>(target: *mut T, value: T) {
    intrinsics::write_via_move(target, value)
}

/// `write` through a pointer of any alignment.
#[inline]
pub const unsafe fn write_unaligned<T>(target: *mut T, value: T) {
    intrinsics::copy_nonoverlapping(&raw const value as *const u8, target as *mut u8, intrinsics::size_of::<T>());
    intrinsics::forget(value)
}

/// A `write` that is never left out.
#[inline]
pub unsafe fn write_volatile<T>(target: *mut T, value: T) {
    intrinsics::write_via_move(target, value)
}

/// Copies `count` elements between ranges that may overlap.
#[inline]
pub const unsafe fn copy<T>(source: *const T, target: *mut T, count: usize) {
    intrinsics::copy(source, target, count)
}

/// Copies `count` elements between disjoint ranges.
#[inline]
pub const unsafe fn copy_nonoverlapping<T>(source: *const T, target: *mut T, count: usize) {
    intrinsics::copy_nonoverlapping(source, target, count)
}

/// Sets every byte of `count` elements.
#[inline]
pub const unsafe fn write_bytes<T>(target: *mut T, byte: u8, count: usize) {
    intrinsics::write_bytes(target, byte, count)
}

/// Stores a value and returns what was there.
#[inline]
pub const unsafe fn replace<T>(target: *mut T, value: T) -> T {
    let old = intrinsics::read_via_copy(target as *const T);
    intrinsics::write_via_move(target, value);
    old
}

/// Exchanges two values. Where they overlap, the bytes from `left` win.
#[inline]
pub const unsafe fn swap<T>(left: *mut T, right: *mut T) {
    let first = intrinsics::read_via_copy(left as *const T);
    intrinsics::write_via_move(left, intrinsics::read_via_copy(right as *const T));
    intrinsics::write_via_move(right, first);
}

/// Exchanges two disjoint ranges of `count` elements.
pub const unsafe fn swap_nonoverlapping<T>(left: *mut T, right: *mut T, count: usize) {
    let mut index = 0usize;
    while index < count {
        swap(intrinsics::offset(left, index), intrinsics::offset(right, index));
        index += 1;
    }
}

/// Compares two pointers, metadata included.
#[inline]
#[must_use]
pub fn eq<T: ?Sized>(left: *const T, right: *const T) -> bool {
    left == right
}

/// Compares the addresses of two pointers.
#[inline]
#[must_use]
pub fn addr_eq<T: ?Sized, U: ?Sized>(left: *const T, right: *const U) -> bool {
    left as *const () == right as *const ()
}

/// Compares the addresses of two functions.
#[must_use]
pub fn fn_addr_eq<T: FnPtr, U: FnPtr>(left: T, right: U) -> bool {
    left.addr() == right.addr()
}

/// Hashes a pointer and not what it points to.
pub fn hash<T: ?Sized, S: Hasher>(pointer: *const T, state: &mut S) {
    pointer.hash(state)
}

/// The least number of steps of `stride` bytes that makes `address` a multiple of `align`, or `usize::MAX`.
const fn steps_to_alignment(address: usize, stride: usize, align: usize) -> usize {
    assert!(align.is_power_of_two(), "align_offset: align is not a power-of-two");
    let missing = address.wrapping_neg() & (align - 1);
    if missing == 0 {
        return 0;
    }
    let shift = stride.trailing_zeros();
    if stride == 0 || missing.trailing_zeros() < shift {
        return usize::MAX;
    }
    // Solves `steps * odd == missing >> shift` modulo a power of two. Each round doubles the inverse's correct bits.
    let odd = stride >> shift;
    let mut inverse = odd;
    while odd.wrapping_mul(inverse) != 1 {
        inverse = inverse.wrapping_mul(2usize.wrapping_sub(odd.wrapping_mul(inverse)));
    }
    (missing >> shift).wrapping_mul(inverse) & ((align >> shift) - 1)
}
