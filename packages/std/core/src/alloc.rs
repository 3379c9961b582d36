//! Describing blocks of memory, and the interface of allocators.

use crate::ptr::NonNull;
use crate::{intrinsics, ptr};

/// The size and the alignment of a block. The size, rounded up to the alignment, fits an `isize`.
#[lang = "alloc_layout"]
#[derive(Copy, Clone, Debug, PartialEq, Eq, Hash)]
pub struct Layout {
    size: usize,
    align: usize,
}

/// The alignment is no power of two, or the size is too large.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LayoutError;

#[deprecated(note = "use `LayoutError` instead")]
pub type LayoutErr = LayoutError;

simple_error!(LayoutError, "invalid parameters to Layout::from_size_align");

impl Layout {
    #[inline]
    pub const fn from_size_align(size: usize, align: usize) -> Result<Layout, LayoutError> {
        if align.is_power_of_two() && size <= (isize::MAX as usize + 1) - align {
            Ok(Layout { size, align })
        } else {
            Err(LayoutError)
        }
    }

    /// `from_size_align`, for arguments that must be valid.
    #[inline]
    #[must_use]
    pub const unsafe fn from_size_align_unchecked(size: usize, align: usize) -> Layout {
        Layout { size, align }
    }

    /// The layout of a `T`.
    #[inline]
    #[must_use]
    pub const fn new<T>() -> Layout {
        Layout { size: intrinsics::size_of::<T>(), align: intrinsics::align_of::<T>() }
    }

    /// The layout of a value.
    #[inline]
    #[must_use]
    pub const fn for_value<T: ?Sized>(value: &T) -> Layout {
        // SAFETY: a reference has valid metadata.
        unsafe { Layout::for_value_raw(value) }
    }

    /// The layout of the value behind a pointer with valid metadata.
    #[doc(hidden)]
    #[inline]
    pub const unsafe fn for_value_raw<T: ?Sized>(value: *const T) -> Layout {
        Layout { size: intrinsics::size_of_val(value), align: intrinsics::align_of_val(value) }
    }

    /// The layout of `[T; count]`.
    #[inline]
    pub const fn array<T>(count: usize) -> Result<Layout, LayoutError> {
        Layout::new::<T>().repeat_packed(count)
    }

    #[inline]
    #[must_use]
    pub const fn size(&self) -> usize {
        self.size
    }

    #[inline]
    #[must_use]
    pub const fn align(&self) -> usize {
        self.align
    }

    /// A pointer with this alignment that points to nothing.
    #[inline]
    pub const fn dangling_ptr(&self) -> NonNull<u8> {
        // SAFETY: alignments are not zero.
        unsafe { NonNull::new_unchecked(self.align as *mut u8) }
    }

    /// The same size with at least the given alignment.
    pub const fn align_to(&self, align: usize) -> Result<Layout, LayoutError> {
        if !align.is_power_of_two() {
            return Err(LayoutError);
        }
        Layout::from_size_align(self.size, if align > self.align { align } else { self.align })
    }

    /// Rounds the size up to the alignment.
    #[inline]
    #[must_use]
    pub const fn pad_to_align(&self) -> Layout {
        Layout { size: round_up(self.size, self.align), align: self.align }
    }

    /// The layout of this followed by `next`, without padding at the end, and the offset of `next`.
    pub const fn extend(&self, next: Layout) -> Result<(Layout, usize), LayoutError> {
        let offset = round_up(self.size, next.align);
        match Layout::from_size_align(offset + next.size, if next.align > self.align { next.align } else { self.align })
        {
            Ok(layout) => Ok((layout, offset)),
            Err(error) => Err(error),
        }
    }

    /// The layout of this followed at once by `next`.
    pub const fn extend_packed(&self, next: Layout) -> Result<Layout, LayoutError> {
        Layout::from_size_align(self.size + next.size, self.align)
    }

    /// The layout of `count` of these with padding between them, and the distance from one to the next.
    pub const fn repeat(&self, count: usize) -> Result<(Layout, usize), LayoutError> {
        let stride = round_up(self.size, self.align);
        let size = if count == 0 { 0 } else { stride.saturating_mul(count - 1).saturating_add(self.size) };
        match Layout::from_size_align(size, self.align) {
            Ok(layout) => Ok((layout, stride)),
            Err(error) => Err(error),
        }
    }

    /// The layout of `count` of these with no padding between them.
    #[inline]
    pub const fn repeat_packed(&self, count: usize) -> Result<Layout, LayoutError> {
        Layout::from_size_align(self.size.saturating_mul(count), self.align)
    }
}

#[inline]
const fn round_up(size: usize, align: usize) -> usize {
    (size + (align - 1)) & !(align - 1)
}

/// A source of memory. Its methods return null on failure.
pub unsafe trait GlobalAlloc {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8;

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout);

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        let block = self.alloc(layout);
        if !block.is_null() {
            ptr::write_bytes(block, 0, layout.size);
        }
        block
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, new_size: usize) -> *mut u8 {
        let moved = self.alloc(Layout { size: new_size, align: layout.align });
        if !moved.is_null() {
            ptr::copy_nonoverlapping(block, moved, layout.size.min(new_size));
            self.dealloc(block, layout);
        }
        moved
    }
}
