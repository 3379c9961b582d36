//! The methods of `*const T` and `*mut T`.

use crate::intrinsics;

macro_rules! shared_methods {
    ($kind:tt) => {
        impl<T: ?Sized> *$kind T {
            #[inline]
            pub const fn is_null(self) -> bool {
                intrinsics::ptr_is_null(self as *const u8)
            }

            /// Changes the type that is pointed to.
            #[inline]
            pub const fn cast<U>(self) -> *$kind U {
                self as *$kind U
            }

            /// The address.
            #[inline]
            pub fn addr(self) -> usize {
                self as *const () as usize
            }

            /// The address, from which `with_exposed_provenance` can make a pointer again.
            #[inline]
            pub fn expose_provenance(self) -> usize {
                self as *const () as usize
            }

            /// The same allocation and metadata at another address.
            #[inline]
            pub fn with_addr(self, address: usize) -> Self {
                self.wrapping_byte_add(address.wrapping_sub(self.addr()))
            }

            /// Transforms the address.
            #[inline]
            pub fn map_addr(self, f: impl FnOnce(usize) -> usize) -> Self {
                self.with_addr(f(self.addr()))
            }

            /// A reference, unless the pointer is null.
            #[inline]
            pub const unsafe fn as_ref<'a>(self) -> Option<&'a T> {
                if intrinsics::ptr_is_null(self as *const u8) { None } else { Some(&*self) }
            }

            /// A reference. The pointer must not be null.
            #[inline]
            pub const unsafe fn as_ref_unchecked<'a>(self) -> &'a T {
                &*self
            }

            /// Moves by `count` bytes, keeping the metadata and wrapping around.
            #[inline]
            pub const fn wrapping_byte_offset(mut self, count: isize) -> Self {
                // The address is the first word of any pointer.
                let address = &raw mut self as *mut *const u8;
                unsafe { *address = intrinsics::arith_offset(*address, count) };
                self
            }

            #[inline]
            pub const fn wrapping_byte_add(self, count: usize) -> Self {
                self.wrapping_byte_offset(count as isize)
            }

            #[inline]
            pub const fn wrapping_byte_sub(self, count: usize) -> Self {
                self.wrapping_byte_offset((count as isize).wrapping_neg())
            }

            /// Moves by `count` bytes within the allocation.
            #[inline]
            pub const unsafe fn byte_offset(self, count: isize) -> Self {
                self.wrapping_byte_offset(count)
            }

            #[inline]
            pub const unsafe fn byte_add(self, count: usize) -> Self {
                self.wrapping_byte_add(count)
            }

            #[inline]
            pub const unsafe fn byte_sub(self, count: usize) -> Self {
                self.wrapping_byte_sub(count)
            }

            /// The distance from `origin` in bytes.
            #[inline]
            pub const unsafe fn byte_offset_from<U: ?Sized>(self, origin: *const U) -> isize {
                intrinsics::ptr_offset_from(self as *const u8, origin as *const u8)
            }

            /// The distance in bytes from `origin`, which is not above this pointer.
            #[inline]
            pub const unsafe fn byte_offset_from_unsigned<U: ?Sized>(self, origin: *const U) -> usize {
                intrinsics::ptr_offset_from_unsigned(self as *const u8, origin as *const u8)
            }
        }

        impl<T> *$kind T {
            /// Moves by `count` elements within the allocation.
            #[inline]
            #[must_use]
            pub const unsafe fn offset(self, count: isize) -> Self {
                intrinsics::offset(self, count)
            }

            #[inline]
            #[must_use]
            pub const unsafe fn add(self, count: usize) -> Self {
                intrinsics::offset(self, count)
            }

            #[inline]
            #[must_use]
            pub const unsafe fn sub(self, count: usize) -> Self {
                intrinsics::offset(self, intrinsics::wrapping_sub(0isize, count as isize))
            }

            /// Moves by `count` elements, wrapping around.
            #[inline]
            #[must_use]
            pub const fn wrapping_offset(self, count: isize) -> Self {
                intrinsics::arith_offset(self as *const T, count) as Self
            }

            #[inline]
            #[must_use]
            pub const fn wrapping_add(self, count: usize) -> Self {
                self.wrapping_offset(count as isize)
            }

            #[inline]
            #[must_use]
            pub const fn wrapping_sub(self, count: usize) -> Self {
                self.wrapping_offset((count as isize).wrapping_neg())
            }

            /// The distance from `origin` in elements.
            #[inline]
            pub const unsafe fn offset_from(self, origin: *const T) -> isize {
                intrinsics::ptr_offset_from(self as *const T, origin)
            }

            /// The distance in elements from `origin`, which is not above this pointer.
            #[inline]
            pub const unsafe fn offset_from_unsigned(self, origin: *const T) -> usize {
                intrinsics::ptr_offset_from_unsigned(self as *const T, origin)
            }

            #[inline]
            pub const unsafe fn read(self) -> T {
                intrinsics::read_via_copy(self as *const T)
            }

            #[inline]
            pub unsafe fn read_volatile(self) -> T {
                super::read_volatile(self)
            }

            #[inline]
            pub const unsafe fn read_unaligned(self) -> T {
                super::read_unaligned(self)
            }

            #[inline]
            pub const unsafe fn copy_to(self, target: *mut T, count: usize) {
                intrinsics::copy(self as *const T, target, count)
            }

            #[inline]
            pub const unsafe fn copy_to_nonoverlapping(self, target: *mut T, count: usize) {
                intrinsics::copy_nonoverlapping(self as *const T, target, count)
            }

            /// How many elements further on the pointer is a multiple of `align`, or `usize::MAX` if never.
            #[must_use]
            pub fn align_offset(self, align: usize) -> usize {
                super::steps_to_alignment(self as usize, intrinsics::size_of::<T>(), align)
            }

            #[must_use]
            pub fn is_aligned(self) -> bool {
                self as usize & (intrinsics::align_of::<T>() - 1) == 0
            }
        }

        impl<T> *$kind [T] {
            #[inline]
            pub const fn len(self) -> usize {
                intrinsics::ptr_metadata(self as *const [T])
            }

            #[inline]
            pub const fn is_empty(self) -> bool {
                self.len() == 0
            }
        }

        impl<T> Default for *$kind T {
            fn default() -> Self {
                0usize as Self
            }
        }
    };
}

shared_methods!(const);
shared_methods!(mut);

impl<T: ?Sized> *const T {
    #[inline]
    pub const fn cast_mut(self) -> *mut T {
        self as *mut T
    }
}

impl<T: ?Sized> *mut T {
    #[inline]
    pub const fn cast_const(self) -> *const T {
        self as *const T
    }

    /// A mutable reference, unless the pointer is null.
    #[inline]
    pub const unsafe fn as_mut<'a>(self) -> Option<&'a mut T> {
        if intrinsics::ptr_is_null(self as *const u8) {
            None
        } else {
            Some(&mut *self)
        }
    }

    /// A mutable reference. The pointer must not be null.
    #[inline]
    pub const unsafe fn as_mut_unchecked<'a>(self) -> &'a mut T {
        &mut *self
    }

    #[inline]
    pub unsafe fn drop_in_place(self) {
        super::drop_in_place(self)
    }
}

impl<T> *mut T {
    #[inline]
    pub const unsafe fn write(self, value: T) {
        intrinsics::write_via_move(self, value)
    }

    #[inline]
    pub unsafe fn write_volatile(self, value: T) {
        super::write_volatile(self, value)
    }

    #[inline]
    pub const unsafe fn write_unaligned(self, value: T) {
        super::write_unaligned(self, value)
    }

    #[inline]
    pub const unsafe fn write_bytes(self, byte: u8, count: usize) {
        intrinsics::write_bytes(self, byte, count)
    }

    #[inline]
    pub const unsafe fn copy_from(self, source: *const T, count: usize) {
        intrinsics::copy(source, self, count)
    }

    #[inline]
    pub const unsafe fn copy_from_nonoverlapping(self, source: *const T, count: usize) {
        intrinsics::copy_nonoverlapping(source, self, count)
    }

    #[inline]
    pub const unsafe fn replace(self, value: T) -> T {
        super::replace(self, value)
    }

    #[inline]
    pub const unsafe fn swap(self, other: *mut T) {
        super::swap(self, other)
    }
}

impl<T> *const [T] {
    /// A pointer to an array, if the slice has that length.
    pub const fn as_array<const N: usize>(self) -> Option<*const [T; N]> {
        if self.len() == N {
            Some(self.cast())
        } else {
            None
        }
    }
}

impl<T> *mut [T] {
    /// A pointer to an array, if the slice has that length.
    pub const fn as_mut_array<const N: usize>(self) -> Option<*mut [T; N]> {
        if self.len() == N {
            Some(self.cast())
        } else {
            None
        }
    }
}
