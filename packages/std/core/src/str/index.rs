//! Slicing text by ranges of bytes.

use crate::intrinsics::is_const_eval;
use crate::ops::{Bound, Index, IndexMut, Range, RangeFrom, RangeFull, RangeInclusive, RangeTo, RangeToInclusive};
use crate::slice::{SliceIndex, Span};

impl<I: SliceIndex<str>> Index<I> for str {
    type Output = I::Output;

    #[inline]
    #[track_caller]
    fn index(&self, index: I) -> &I::Output {
        index.index(self)
    }
}

impl<I: SliceIndex<str>> IndexMut<I> for str {
    #[inline]
    #[track_caller]
    fn index_mut(&mut self, index: I) -> &mut I::Output {
        index.index_mut(self)
    }
}

/// The range that `Span::limits` describes, if it lies on character boundaries.
fn try_resolve(text: &str, (start, end, is_inclusive): (usize, usize, bool)) -> Option<Range<usize>> {
    let end = end.saturating_add(is_inclusive as usize);
    if start <= end && text.is_char_boundary(start) && text.is_char_boundary(end) {
        Some(start..end)
    } else {
        None
    }
}

#[track_caller]
fn resolve(text: &str, limits: (usize, usize, bool)) -> Range<usize> {
    match try_resolve(text, limits) {
        Some(range) => range,
        None => slicing_failed(text, limits.0, limits.1.saturating_add(limits.2 as usize)),
    }
}

macro_rules! range_indices {
    ($($Range:ty),*) => {$(
        // SAFETY: only ranges that lie on character boundaries reach the unchecked methods.
        unsafe impl SliceIndex<str> for $Range {
            type Output = str;

            #[inline]
            fn get(self, text: &str) -> Option<&str> {
                let range = some!(try_resolve(text, self.limits(text.len())));
                Some(unsafe { text.slice_between(range.start, range.end) })
            }

            #[inline]
            fn get_mut(self, text: &mut str) -> Option<&mut str> {
                Some(unsafe { text.get_unchecked_mut(some!(try_resolve(text, self.limits(text.len())))) })
            }

            #[inline]
            unsafe fn get_unchecked(self, text: *const str) -> *const str {
                SliceIndex::<[u8]>::get_unchecked(self, text as *const [u8]) as *const str
            }

            #[inline]
            unsafe fn get_unchecked_mut(self, text: *mut str) -> *mut str {
                SliceIndex::<[u8]>::get_unchecked_mut(self, text as *mut [u8]) as *mut str
            }

            #[inline]
            #[track_caller]
            fn index(self, text: &str) -> &str {
                let range = resolve(text, self.limits(text.len()));
                unsafe { text.slice_between(range.start, range.end) }
            }

            #[inline]
            #[track_caller]
            fn index_mut(self, text: &mut str) -> &mut str {
                unsafe { text.get_unchecked_mut(resolve(text, self.limits(text.len()))) }
            }
        }
    )*};
}

range_indices! {
    Range<usize>, RangeTo<usize>, RangeFrom<usize>, RangeFull, RangeInclusive<usize>, RangeToInclusive<usize>,
    crate::range::RangeInclusive<usize>, (Bound<usize>, Bound<usize>)
}

#[cold]
#[track_caller]
#[rustc_do_not_const_check]
pub(super) const fn slicing_failed(text: &str, start: usize, end: usize) -> ! {
    if is_const_eval() {
        panic!("failed to slice string");
    }
    // SAFETY: the end is a character boundary.
    let shown = unsafe { text.slice_between(0, text.floor_char_boundary(256)) };
    let more = if shown.len() < text.len() { "[...]" } else { "" };
    if start > text.len() || end > text.len() {
        let (name, index) = if start > text.len() { ("start", start) } else { ("end", end) };
        panic!("{name} byte index {index} is out of bounds of `{shown}`{more}");
    }
    if start > end {
        panic!("begin > end ({start} > {end}) when slicing `{shown}`{more}");
    }
    let (name, index) = if text.is_char_boundary(start) { ("end", end) } else { ("start", start) };
    let from = text.floor_char_boundary(index);
    // SAFETY: a character starts there.
    let (character, len) = unsafe { super::decode_at(text.as_ptr().add(from)) };
    let inside = format_args!("it is inside {character:?} (bytes {from}..{})", from + len);
    panic!("{name} byte index {index} is not a char boundary; {inside} of `{shown}`{more}")
}
