//! Direct use of the heap.

pub use alloc_crate::alloc::*;

/// The allocator that programs use.
#[derive(Clone, Copy, Debug, Default)]
pub struct System;

unsafe impl GlobalAlloc for System {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        alloc(layout)
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        dealloc(block, layout)
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, new_size: usize) -> *mut u8 {
        realloc(block, layout, new_size)
    }
}
