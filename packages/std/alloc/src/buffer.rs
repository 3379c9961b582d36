//! The growable memory behind `Vec` and `VecDeque`.

use core::intrinsics::{align_of, mul_with_overflow, size_of, transmute};
use core::marker::PhantomData;
use core::ptr::NonNull;
use core::support::heap;

use crate::alloc::{out_of_memory, release};
use crate::collections::TryReserveError;

/// Room for `capacity` elements. Its owner drops them, and then frees it through `memory`.
pub(crate) struct Buffer<T> {
    /// The untyped part, so that growing is compiled once and not for each `T`.
    pub(crate) block: Block,
    owns: PhantomData<T>,
}

/// Zero-sized elements have no memory, and the capacity `usize::MAX`.
pub(crate) struct Block {
    start: NonNull<u8>,
    pub(crate) capacity: usize,
}

unsafe impl Send for Block {}
unsafe impl Sync for Block {}

impl<T> Buffer<T> {
    #[inline]
    pub(crate) const fn new() -> Self {
        // SAFETY: an alignment is never zero.
        let start = unsafe { transmute(align_of::<T>()) };
        let capacity = if size_of::<T>() == 0 { usize::MAX } else { 0 };
        Buffer { block: Block { start, capacity }, owns: PhantomData }
    }

    #[inline]
    pub(crate) fn with_capacity(capacity: usize) -> Self {
        Buffer { block: Block::with_capacity(capacity, size_of::<T>(), align_of::<T>()), owns: PhantomData }
    }

    #[inline]
    pub(crate) unsafe fn from_raw_parts(start: *mut T, capacity: usize) -> Self {
        let capacity = if size_of::<T>() == 0 { usize::MAX } else { capacity };
        Buffer { block: Block { start: transmute(start as *mut u8), capacity }, owns: PhantomData }
    }

    #[inline]
    pub(crate) const fn start(&self) -> *mut T {
        self.block.start.as_ptr() as *mut T
    }

    /// Makes room for `additional` elements after `len`, at least doubling when it has to grow.
    #[inline]
    pub(crate) fn reserve(&mut self, len: usize, additional: usize) {
        if additional > self.block.capacity - len {
            self.block.grow(len, additional, size_of::<T>(), align_of::<T>(), Growth::Amortized);
        }
    }

    pub(crate) fn reserve_exact(&mut self, len: usize, additional: usize) {
        self.block.grow(len, additional, size_of::<T>(), align_of::<T>(), Growth::Exact);
    }

    pub(crate) fn try_reserve(&mut self, len: usize, additional: usize, growth: Growth) -> Result<(), TryReserveError> {
        self.block.try_grow(len, additional, size_of::<T>(), align_of::<T>(), growth)
    }

    #[inline]
    pub(crate) fn shrink_to(&mut self, capacity: usize) {
        self.block.shrink_to(capacity, size_of::<T>(), align_of::<T>());
    }

    /// Takes the memory, which is freed when the result is dropped. The buffer must not be used after that.
    #[inline]
    pub(crate) unsafe fn memory(&self) -> Memory {
        Memory { start: self.block.start.as_ptr(), size: self.block.capacity * size_of::<T>(), align: align_of::<T>() }
    }
}

/// It has no element type, so that freeing is compiled once and not for each `T`.
pub(crate) struct Memory {
    start: *mut u8,
    size: usize,
    align: usize,
}

impl Drop for Memory {
    #[inline]
    fn drop(&mut self) {
        // SAFETY: the memory was allocated with this size and alignment, or has no bytes.
        unsafe { release(self.start, self.size, self.align) }
    }
}

#[derive(Clone, Copy)]
pub(crate) enum Growth {
    Exact,
    Amortized,
}

impl Block {
    fn with_capacity(capacity: usize, size: usize, align: usize) -> Block {
        // SAFETY: an alignment is never zero.
        let mut block = Block { start: unsafe { transmute(align) }, capacity: if size == 0 { usize::MAX } else { 0 } };
        block.grow(0, capacity, size, align, Growth::Exact);
        block
    }

    #[inline(never)]
    fn grow(&mut self, len: usize, additional: usize, size: usize, align: usize, growth: Growth) {
        match self.try_grow(len, additional, size, align, growth) {
            Ok(()) => {}
            Err(TryReserveError { bytes: Some(bytes) }) => out_of_memory(bytes),
            Err(TryReserveError { bytes: None }) => panic!("capacity overflow"),
        }
    }

    fn try_grow(
        &mut self,
        len: usize,
        additional: usize,
        size: usize,
        align: usize,
        growth: Growth,
    ) -> Result<(), TryReserveError> {
        if additional <= self.capacity - len {
            return Ok(());
        }
        if additional > usize::MAX - len {
            return Err(TryReserveError { bytes: None });
        }
        let mut capacity = len + additional;
        if let Growth::Amortized = growth {
            let least = match size {
                1 => 8,
                ..=1024 => 4,
                _ => 1,
            };
            let ample = if self.capacity * 2 < least { least } else { self.capacity * 2 };
            if capacity < ample {
                capacity = ample;
            }
        }
        let (bytes, overflowed) = mul_with_overflow(capacity, size);
        if overflowed || bytes > isize::MAX as usize + 1 - align {
            return Err(TryReserveError { bytes: None });
        }
        // SAFETY: the block was allocated with this size and alignment, if at all.
        let start = unsafe {
            match self.capacity {
                0 => heap::allocate(bytes, align),
                _ => heap::reallocate(self.start.as_ptr(), self.capacity * size, align, bytes),
            }
        };
        if start as usize == 0 {
            return Err(TryReserveError { bytes: Some(bytes) });
        }
        // SAFETY: `start` is not null.
        *self = Block { start: unsafe { transmute(start) }, capacity };
        Ok(())
    }

    fn shrink_to(&mut self, capacity: usize, size: usize, align: usize) {
        if size == 0 || capacity >= self.capacity {
            return;
        }
        let start = if capacity == 0 {
            // SAFETY: the block was allocated with this size and alignment.
            unsafe { release(self.start.as_ptr(), self.capacity * size, align) };
            align as *mut u8
        } else {
            // SAFETY: the block was allocated with this size and alignment.
            unsafe { heap::reallocate(self.start.as_ptr(), self.capacity * size, align, capacity * size) }
        };
        if start as usize == 0 {
            out_of_memory(capacity * size);
        }
        // SAFETY: `start` is not null.
        *self = Block { start: unsafe { transmute(start) }, capacity };
    }
}
