//! Indexing slices by positions and ranges.

use crate::intrinsics::{aggregate_raw_ptr, offset};
use crate::ops::{Bound, Index, IndexMut, RangeBounds};
use crate::ops::{Range, RangeFrom, RangeFull, RangeInclusive, RangeTo, RangeToInclusive};

mod sealed {
    pub trait Sealed {}
}

/// What can index a `T`, which is a slice or `str`.
#[rustc_diagnostic_item = "SliceIndex"]
#[diagnostic::on_unimplemented(
    message = "the type `{T}` cannot be indexed by `{Self}`",
    note = "slices take a `usize` or a range of them; text takes a range of bytes, or use `.chars().nth(n)`"
)]
pub unsafe trait SliceIndex<T: ?Sized>: sealed::Sealed {
    type Output: ?Sized;

    #[doc(hidden)]
    fn get(self, slice: &T) -> Option<&Self::Output>;

    #[doc(hidden)]
    fn get_mut(self, slice: &mut T) -> Option<&mut Self::Output>;

    #[doc(hidden)]
    unsafe fn get_unchecked(self, slice: *const T) -> *const Self::Output;

    #[doc(hidden)]
    unsafe fn get_unchecked_mut(self, slice: *mut T) -> *mut Self::Output;

    #[doc(hidden)]
    #[track_caller]
    fn index(self, slice: &T) -> &Self::Output;

    #[doc(hidden)]
    #[track_caller]
    fn index_mut(self, slice: &mut T) -> &mut Self::Output;
}

impl<T, I: SliceIndex<[T]>> Index<I> for [T] {
    type Output = I::Output;

    #[inline]
    #[track_caller]
    fn index(&self, index: I) -> &I::Output {
        index.index(self)
    }
}

impl<T, I: SliceIndex<[T]>> IndexMut<I> for [T] {
    #[inline]
    #[track_caller]
    fn index_mut(&mut self, index: I) -> &mut I::Output {
        index.index_mut(self)
    }
}

impl sealed::Sealed for usize {}

unsafe impl<T> SliceIndex<[T]> for usize {
    type Output = T;

    #[inline]
    fn get(self, slice: &[T]) -> Option<&T> {
        if self < slice.len() {
            // SAFETY: in bounds.
            Some(unsafe { &*offset(slice as *const [T] as *const T, self) })
        } else {
            None
        }
    }

    #[inline]
    fn get_mut(self, slice: &mut [T]) -> Option<&mut T> {
        if self < slice.len() {
            // SAFETY: in bounds.
            Some(unsafe { &mut *offset(slice as *mut [T] as *mut T, self) })
        } else {
            None
        }
    }

    #[inline]
    unsafe fn get_unchecked(self, slice: *const [T]) -> *const T {
        offset(slice as *const T, self)
    }

    #[inline]
    unsafe fn get_unchecked_mut(self, slice: *mut [T]) -> *mut T {
        offset(slice as *mut T, self)
    }

    #[inline]
    #[track_caller]
    fn index(self, slice: &[T]) -> &T {
        &(*slice)[self]
    }

    #[inline]
    #[track_caller]
    fn index_mut(self, slice: &mut [T]) -> &mut T {
        &mut (*slice)[self]
    }
}

/// A range of positions. The checks are not generic over elements, so all slices share them.
pub trait Span: Sized {
    /// The start, the end, and whether the end is included, in a sequence of `len` elements.
    fn limits(self, len: usize) -> (usize, usize, bool);

    /// The start and the excluded end, if they are in order and in bounds.
    #[inline]
    fn within(self, len: usize) -> Option<(usize, usize)> {
        let (start, end, is_inclusive) = self.limits(len);
        let excluded = end.wrapping_add(is_inclusive as usize);
        if end <= excluded && excluded <= len && start <= excluded {
            Some((start, excluded))
        } else {
            None
        }
    }

    /// `within` that panics.
    #[inline]
    #[track_caller]
    fn checked(self, len: usize) -> (usize, usize) {
        let (start, end, is_inclusive) = self.limits(len);
        if (if is_inclusive { end >= len } else { end > len }) || start > end + is_inclusive as usize {
            range_failed(start, end, is_inclusive, len);
        }
        (start, end + is_inclusive as usize)
    }
}

#[cold]
#[track_caller]
fn range_failed(start: usize, end: usize, is_inclusive: bool, len: usize) -> ! {
    if start > len {
        panic!("range start index {start} out of range for slice of length {len}")
    } else if end > len || (is_inclusive && end == len) {
        panic!("range end index {end} out of range for slice of length {len}")
    } else {
        panic!("slice index starts at {start} but ends at {}", end + is_inclusive as usize)
    }
}

macro_rules! range_indices {
    ($($Range:ty, |$range:pat_param, $len:pat_param| $limits:expr;)*) => {$(
        impl sealed::Sealed for $Range {}

        impl Span for $Range {
            #[inline]
            fn limits(self, $len: usize) -> (usize, usize, bool) {
                let $range = self;
                $limits
            }
        }

        unsafe impl<T> SliceIndex<[T]> for $Range {
            type Output = [T];

            #[inline]
            fn get(self, slice: &[T]) -> Option<&[T]> {
                let Some((start, end)) = self.within(slice.len()) else { return None };
                // SAFETY: in bounds, here and below.
                Some(unsafe { slice.part(start, end - start) })
            }

            #[inline]
            fn get_mut(self, slice: &mut [T]) -> Option<&mut [T]> {
                let Some((start, end)) = self.within(slice.len()) else { return None };
                Some(unsafe { slice.part_mut(start, end - start) })
            }

            #[inline]
            unsafe fn get_unchecked(self, slice: *const [T]) -> *const [T] {
                self.get_unchecked_mut(slice as *mut [T])
            }

            #[inline]
            unsafe fn get_unchecked_mut(self, slice: *mut [T]) -> *mut [T] {
                let (start, end, is_inclusive) = self.limits(slice.len());
                aggregate_raw_ptr(offset(slice as *mut T, start), end + is_inclusive as usize - start)
            }

            #[inline]
            #[track_caller]
            fn index(self, slice: &[T]) -> &[T] {
                let (start, end) = self.checked(slice.len());
                unsafe { slice.part(start, end - start) }
            }

            #[inline]
            #[track_caller]
            fn index_mut(self, slice: &mut [T]) -> &mut [T] {
                let (start, end) = self.checked(slice.len());
                unsafe { slice.part_mut(start, end - start) }
            }
        }
    )*};
}

range_indices! {
    Range<usize>, |range, _| (range.start, range.end, false);
    RangeTo<usize>, |range, _| (0, range.end, false);
    RangeFrom<usize>, |range, len| (range.start, len, false);
    RangeFull, |_, len| (0, len, false);
    RangeInclusive<usize>, |range, _| (range.start.wrapping_add(range.exhausted as usize), range.end, true);
    crate::range::RangeInclusive<usize>, |range, _| (range.start, range.last, true);
    RangeToInclusive<usize>, |range, _| (0, range.end, true);
    (Bound<usize>, Bound<usize>), |(start, end), len| {
        let start = match start {
            Bound::Included(start) => start,
            Bound::Excluded(start) => start.saturating_add(1),
            Bound::Unbounded => 0,
        };
        match end {
            Bound::Included(end) => (start, end, true),
            Bound::Excluded(end) => (start, end, false),
            Bound::Unbounded => (start, len, false),
        }
    };
}

/// Resolves any bounds to a range within `limit`. Panics as indexing does.
#[doc(hidden)]
#[track_caller]
pub fn range<R: RangeBounds<usize>>(bounds: R, limit: RangeTo<usize>) -> Range<usize> {
    resolve(bounds.start_bound(), bounds.end_bound(), limit.end)
}

#[track_caller]
fn resolve(start: Bound<&usize>, end: Bound<&usize>, len: usize) -> Range<usize> {
    let (start, end) = (start.cloned(), end.cloned()).checked(len);
    start..end
}
