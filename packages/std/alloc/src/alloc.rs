//! Direct use of the heap.

pub use core::alloc::*;

use core::fmt::Write;
use core::panicking::{abort_with, write_plain, StandardError};
use core::support::heap;

/// Allocates memory for `layout`, whose size is not zero. Returns null when memory has run out.
#[inline]
pub unsafe fn alloc(layout: Layout) -> *mut u8 {
    heap::allocate(layout.size(), layout.align())
}

/// As `alloc`, with every byte zero.
#[inline]
pub unsafe fn alloc_zeroed(layout: Layout) -> *mut u8 {
    heap::allocate_zeroed(layout.size(), layout.align())
}

/// Frees memory that was allocated with `layout`.
#[inline]
pub unsafe fn dealloc(ptr: *mut u8, layout: Layout) {
    heap::deallocate(ptr, layout.size(), layout.align())
}

/// Resizes an allocation, moving it if need be. Returns null, and leaves it whole, when memory has run out.
#[inline]
pub unsafe fn realloc(ptr: *mut u8, layout: Layout, new_size: usize) -> *mut u8 {
    heap::reallocate(ptr, layout.size(), layout.align(), new_size)
}

/// Reports that an allocation failed, and aborts.
pub fn handle_alloc_error(layout: Layout) -> ! {
    out_of_memory(layout.size())
}

#[cold]
#[inline(never)]
pub(crate) fn out_of_memory(size: usize) -> ! {
    let _ = StandardError.write_str("memory allocation of ");
    let _ = write_plain(&mut StandardError, size);
    abort_with(" bytes failed\n")
}

/// Memory for `size` bytes, which may be none; never null.
pub(crate) fn acquire(size: usize, align: usize) -> *mut u8 {
    if size == 0 {
        return align as *mut u8;
    }
    // SAFETY: the size is not zero, and every caller takes the alignment from a type.
    let memory = unsafe { heap::allocate(size, align) };
    if memory as usize == 0 {
        out_of_memory(size);
    }
    memory
}

/// Gives back what `acquire` returned.
#[inline]
pub(crate) unsafe fn release(memory: *mut u8, size: usize, align: usize) {
    if size != 0 {
        heap::deallocate(memory, size, align);
    }
}
