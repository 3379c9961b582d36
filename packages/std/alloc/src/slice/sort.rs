//! The stable sort: a top-down merge sort with insertion sort for short runs.
//!
//! A comparison may panic, so whenever elements are out of the slice, a `Displaced` guard knows where they go back.

use core::intrinsics::{copy_nonoverlapping, offset, ptr_offset_from_unsigned, read_via_copy, size_of, write_via_move};
use core::mem::ManuallyDrop;

use crate::buffer::Buffer;

const SHORT_RUN: usize = 12;

pub(super) fn merge_sort<T, F: FnMut(&T, &T) -> bool>(elements: &mut [T], is_less: &mut F) {
    if size_of::<T>() == 0 {
        return;
    }
    let scratch = Buffer::<T>::with_capacity(if elements.len() > SHORT_RUN { elements.len() / 2 } else { 0 });
    // SAFETY: the scratch memory holds half of the elements whenever a merge is needed.
    unsafe { sort_run(elements.as_mut_ptr(), elements.len(), scratch.start(), is_less) }
}

/// The elements from `start` to `end` belong in the gap at `gap`, and are moved there on drop.
struct Displaced<T> {
    start: *const T,
    end: *const T,
    gap: *mut T,
}

impl<T> Drop for Displaced<T> {
    #[inline]
    fn drop(&mut self) {
        // SAFETY: the gap is as long as the run, and lies apart from it.
        unsafe { copy_nonoverlapping(self.start, self.gap, ptr_offset_from_unsigned(self.end, self.start)) }
    }
}

unsafe fn sort_run<T, F: FnMut(&T, &T) -> bool>(start: *mut T, len: usize, scratch: *mut T, is_less: &mut F) {
    if len <= SHORT_RUN {
        return insertion_sort(start, len, is_less);
    }
    let half = len / 2;
    let mut right = offset(start, half);
    sort_run(start, half, scratch, is_less);
    sort_run(right, len - half, scratch, is_less);
    if !is_less(&*right, &*offset(right, -1isize)) {
        return;
    }
    copy_nonoverlapping(start, scratch, half);
    let end = offset(start, len);
    let mut left = Displaced { start: scratch, end: offset(scratch, half), gap: start };
    while left.start != left.end && right != end {
        // On a tie the left element goes first, which keeps the sort stable.
        let take_right = is_less(&*right, &*left.start);
        let source = if take_right { right as *const T } else { left.start };
        write_via_move(left.gap, read_via_copy(source));
        left.gap = offset(left.gap, 1usize);
        right = offset(right, take_right as usize);
        left.start = offset(left.start, !take_right as usize);
    }
}

unsafe fn insertion_sort<T, F: FnMut(&T, &T) -> bool>(start: *mut T, len: usize, is_less: &mut F) {
    let mut sorted = 1;
    while sorted < len {
        let place = offset(start, sorted);
        let held = ManuallyDrop::new(read_via_copy(place));
        let value: *const T = &*held;
        let mut hole = Displaced { start: value, end: offset(value, 1usize), gap: place };
        while hole.gap != start && is_less(&*value, &*offset(hole.gap, -1isize)) {
            write_via_move(hole.gap, read_via_copy(offset(hole.gap, -1isize)));
            hole.gap = offset(hole.gap, -1isize);
        }
        sorted += 1;
    }
}
