//! The stable sort: a top-down merge sort with insertion sort for short runs.
//!
//! A comparison may panic, so whenever elements are out of the slice, a guard knows where they go back.

use core::intrinsics::{copy_nonoverlapping, offset, read_via_copy, size_of, write_via_move};
use core::mem::ManuallyDrop;

use crate::buffer::Buffer;

const SHORT_RUN: usize = 12;

pub(super) fn merge_sort<T, F: FnMut(&T, &T) -> bool>(elements: &mut [T], is_less: &mut F) {
    if size_of::<T>() == 0 {
        return;
    }
    let scratch = Buffer::<T>::with_capacity(if elements.len() > SHORT_RUN { elements.len() } else { 0 });
    // SAFETY: the scratch memory has one owner, and holds all the elements whenever a merge is needed.
    unsafe {
        let _memory = scratch.memory();
        sort_run(elements.as_mut_ptr(), elements.len(), scratch.start(), is_less)
    }
}

unsafe fn sort_run<T, F: FnMut(&T, &T) -> bool>(start: *mut T, len: usize, scratch: *mut T, is_less: &mut F) {
    if len <= SHORT_RUN {
        return insertion_sort(start, len, is_less);
    }
    let half = len / 2;
    let middle = offset(start, half);
    sort_run(start, half, scratch, is_less);
    sort_run(middle, len - half, scratch, is_less);
    if is_less(&*middle, &*offset(middle, -1isize)) {
        merge(start, half, len, scratch, is_less);
    }
}

/// What is left of two runs, which belongs in the gap at `gap` and is moved there on drop.
struct Unmerged<T> {
    left: *mut T,
    left_end: *mut T,
    right: *mut T,
    right_end: *mut T,
    gap: *mut T,
}

impl<T> Drop for Unmerged<T> {
    #[inline]
    fn drop(&mut self) {
        // SAFETY: the gap is as long as both runs, and lies apart from them.
        unsafe { move_run(self.right, self.right_end, move_run(self.left, self.left_end, self.gap)) };
    }
}

/// Returns the end of what it wrote. Few elements are left as a rule, so a loop beats a call of the engine's copy.
#[inline]
unsafe fn move_run<T>(mut start: *mut T, end: *mut T, mut target: *mut T) -> *mut T {
    while start != end {
        write_via_move(target, read_via_copy(start));
        start = offset(start, 1usize);
        target = offset(target, 1usize);
    }
    target
}

/// Each step has to wait for the comparison before it, so the processor is given two to work on: one from each end.
unsafe fn merge<T, F: FnMut(&T, &T) -> bool>(start: *mut T, half: usize, len: usize, scratch: *mut T, is_less: &mut F) {
    copy_nonoverlapping(start, scratch, len);
    let (mut left, mut left_end) = (scratch, offset(scratch, half));
    let (mut right, mut right_end) = (left_end, offset(scratch, len));
    let (mut gap, mut gap_end) = (start, offset(start, len));
    // The guard is in memory, so the loop works on copies and only writes to it.
    let mut rest = Unmerged { left, left_end, right, right_end, gap };
    loop {
        // On a tie the left element goes first, which keeps the sort stable.
        let take_right = is_less(&*right, &*left);
        write_via_move(gap, read_via_copy(if take_right { right } else { left }));
        gap = offset(gap, 1usize);
        right = offset(right, take_right as usize);
        left = offset(left, take_right as usize ^ 1);
        (rest.left, rest.right, rest.gap) = (left, right, gap);
        if left == left_end || right == right_end {
            return;
        }
        let (last_left, last_right) = (offset(left_end, -1isize), offset(right_end, -1isize));
        let take_left = is_less(&*last_right, &*last_left);
        gap_end = offset(gap_end, -1isize);
        write_via_move(gap_end, read_via_copy(if take_left { last_left } else { last_right }));
        left_end = offset(last_left, take_left as usize ^ 1);
        right_end = offset(last_right, take_left as usize);
        (rest.left_end, rest.right_end) = (left_end, right_end);
        if left == left_end || right == right_end {
            return;
        }
    }
}

/// An element that belongs at `place`, and is moved there on drop.
struct Held<T> {
    value: ManuallyDrop<T>,
    place: *mut T,
}

impl<T> Drop for Held<T> {
    #[inline]
    fn drop(&mut self) {
        // SAFETY: the place holds no value.
        unsafe { write_via_move(self.place, read_via_copy(&raw const self.value as *const T)) }
    }
}

unsafe fn insertion_sort<T, F: FnMut(&T, &T) -> bool>(start: *mut T, len: usize, is_less: &mut F) {
    let mut sorted = 1;
    while sorted < len {
        let place = offset(start, sorted);
        let mut held = Held { value: ManuallyDrop::new(read_via_copy(place)), place };
        while held.place != start && is_less(&held.value, &*offset(held.place, -1isize)) {
            write_via_move(held.place, read_via_copy(offset(held.place, -1isize)));
            held.place = offset(held.place, -1isize);
        }
        sorted += 1;
    }
}
