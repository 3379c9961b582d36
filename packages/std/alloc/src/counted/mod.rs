//! Reference counting. With one thread `Rc` and `Arc` differ only in `Send` and `Sync`, so macros write both.

#[macro_use]
mod convert;
#[macro_use]
mod strong;
#[macro_use]
mod weak;

use core::cell::Cell;
use core::intrinsics::{abort, align_of_val, size_of_val, wrapping_add};

use crate::alloc::{acquire, release};
use crate::boxed::Box;

/// The owners of an allocation. All the strong ones together hold one weak count.
#[repr(C)]
pub(crate) struct Counts {
    pub(crate) strong: Cell<usize>,
    pub(crate) weak: Cell<usize>,
}

#[repr(C)]
pub(crate) struct Shared<T: ?Sized> {
    pub(crate) counts: Counts,
    pub(crate) value: T,
}

/// The address of a `Weak` that was never attached to a value.
pub(crate) const DETACHED: usize = usize::MAX;

#[inline]
pub(crate) fn increment(count: &Cell<usize>) {
    count.set(wrapping_add(count.get(), 1));
    if count.get() == 0 {
        abort();
    }
}

/// Returns whether the count reached zero.
#[inline]
pub(crate) fn decrement(count: &Cell<usize>) -> bool {
    count.set(count.get() - 1);
    count.get() == 0
}

/// Where the value starts in a `Shared`, for a value of this alignment.
fn value_offset(align: usize) -> usize {
    size_of::<Counts>().max(align)
}

impl<T: ?Sized> Shared<T> {
    /// The allocation around `value`.
    pub(crate) unsafe fn containing(value: *const T) -> *mut Shared<T> {
        value.byte_sub(value_offset(align_of_val(value))) as *mut Shared<T>
    }

    /// A new allocation with one owner, holding a bitwise copy of `value`.
    pub(crate) unsafe fn copy_of(value: *const T) -> *mut Shared<T> {
        let (size, align) = (size_of_val(value), align_of_val(value));
        let whole_align = align.max(align_of::<Counts>());
        let memory = acquire((value_offset(align) + size).next_multiple_of(whole_align), whole_align);
        memory.cast::<Counts>().write(Counts { strong: Cell::new(1), weak: Cell::new(1) });
        memory.add(value_offset(align)).copy_from_nonoverlapping(value as *const u8, size);
        value.with_addr(memory as usize) as *mut Shared<T>
    }

    /// Gives up one weak count, and frees the memory with the last.
    pub(crate) unsafe fn release_weak(shared: *mut Shared<T>) {
        if decrement(&(*shared).counts.weak) {
            release(shared as *mut u8, size_of_val(shared), align_of_val(shared));
        }
    }
}

/// What `make_mut` can clone: whatever is `Clone`, slices of that, and text.
pub trait CloneToBox {
    fn clone_to_box(&self) -> Box<Self>;
}

impl<T: Clone> CloneToBox for T {
    fn clone_to_box(&self) -> Box<T> {
        Box::new(self.clone())
    }
}

impl<T: Clone> CloneToBox for [T] {
    fn clone_to_box(&self) -> Box<[T]> {
        Box::from(self)
    }
}

impl CloneToBox for str {
    fn clone_to_box(&self) -> Box<str> {
        Box::from(self)
    }
}
