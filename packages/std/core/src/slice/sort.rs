//! Sorting and selection in place.
//!
//! `is_less` may panic or be no order at all. The result then has no particular order, but each element once.

use crate::intrinsics::{offset, size_of};
use crate::ptr::swap;

/// Up to this length, insertion beats dividing.
const SHORT: usize = 16;

/// Quicksort that falls back to heapsort.
pub(super) fn unstable<T, F: FnMut(&T, &T) -> bool>(elements: &mut [T], is_less: &mut F) {
    let len = elements.len();
    let mut sorted = 1;
    while sorted < len && !is_less(&elements[sorted], &elements[sorted - 1]) {
        sorted += 1;
    }
    if sorted < len && size_of::<T>() != 0 {
        // SAFETY: the pointer and the length are those of a slice.
        unsafe { quicksort(elements.as_mut_ptr(), len, false, 2 * len.ilog2(), is_less) }
    }
}

/// Quickselect. After too many poor pivots it takes medians of medians, which keeps it linear.
pub(super) fn select<'a, T, F: FnMut(&T, &T) -> bool>(
    elements: &'a mut [T],
    index: usize,
    is_less: &mut F,
) -> (&'a mut [T], &'a mut T, &'a mut [T]) {
    let len = elements.len();
    assert!(index < len, "partition_at_index index {index} greater than length of slice {len}");
    // SAFETY: the pointer and the length are those of a slice, and `index` is in it.
    unsafe { quickselect(elements.as_mut_ptr(), len, index, 16, is_less) };
    let (before, rest) = elements.split_at_mut(index);
    let (found, after) = rest.split_at_mut(1);
    (before, &mut found[0], after)
}

unsafe fn insertion_sort<T, F: FnMut(&T, &T) -> bool>(start: *mut T, len: usize, is_less: &mut F) {
    let mut sorted = 1usize;
    while sorted < len {
        let mut index = sorted;
        while index > 0 && is_less(&*offset(start, index), &*offset(start, index - 1)) {
            swap(offset(start, index), offset(start, index - 1));
            index -= 1;
        }
        sorted += 1;
    }
}

/// `has_floor` says that the element before `start` is an earlier pivot, which no element here is less than.
unsafe fn quicksort<T, F: FnMut(&T, &T) -> bool>(
    mut start: *mut T,
    mut len: usize,
    mut has_floor: bool,
    mut depth: u32,
    is_less: &mut F,
) {
    while len > SHORT {
        if depth == 0 {
            return heapsort(start, len, is_less);
        }
        depth -= 1;
        swap(start, choose_pivot(start, len, is_less));
        // A pivot that equals the floor is a minimum: all its equals are set aside at once.
        let is_minimum = has_floor && !is_less(&*offset(start, -1isize), &*start);
        let mid = partition(start, len, is_minimum, is_less);
        if !is_minimum {
            quicksort(start, mid, has_floor, depth, is_less);
        }
        (start, len, has_floor) = (offset(start, mid + 1), len - mid - 1, true);
    }
    insertion_sort(start, len, is_less)
}

unsafe fn quickselect<T, F: FnMut(&T, &T) -> bool>(
    mut start: *mut T,
    mut len: usize,
    mut index: usize,
    mut cheap_pivots: u32,
    is_less: &mut F,
) {
    while len > SHORT {
        let pivot = if cheap_pivots > 0 {
            cheap_pivots -= 1;
            choose_pivot(start, len, is_less)
        } else {
            let groups = len / 5;
            for group in 0..groups {
                insertion_sort(offset(start, 5 * group), 5, is_less);
                swap(offset(start, group), offset(start, 5 * group + 2));
            }
            quickselect(start, groups, groups / 2, 0, is_less);
            offset(start, groups / 2)
        };
        swap(start, pivot);
        let mid = partition(start, len, false, is_less);
        if index < mid {
            len = mid;
            continue;
        }
        let past_equals = mid + partition(offset(start, mid), len - mid, true, is_less) + 1;
        if index < past_equals {
            return;
        }
        (start, len, index) = (offset(start, past_equals), len - past_equals, index - past_equals);
    }
    insertion_sort(start, len, is_less)
}

/// The median of three elements that are spread out.
unsafe fn choose_pivot<T, F: FnMut(&T, &T) -> bool>(start: *mut T, len: usize, is_less: &mut F) -> *mut T {
    let (a, b, c) = (offset(start, len >> 3), offset(start, len >> 1), offset(start, len - 1 - (len >> 3)));
    let a_before_b = is_less(&*a, &*b);
    if a_before_b != is_less(&*a, &*c) {
        a
    } else if a_before_b == is_less(&*b, &*c) {
        b
    } else {
        c
    }
}

/// Moves what is less than the first element (or `with_equals`, not greater) before it, and returns its new index.
unsafe fn partition<T, F: FnMut(&T, &T) -> bool>(
    start: *mut T,
    len: usize,
    with_equals: bool,
    is_less: &mut F,
) -> usize {
    let (mut mid, mut index) = (0usize, 1usize);
    while index < len {
        let element = offset(start, index);
        let goes_before = if with_equals { !is_less(&*start, &*element) } else { is_less(&*element, &*start) };
        // Swapping either way saves a branch that cannot be predicted.
        swap(offset(start, mid + 1), element);
        mid += goes_before as usize;
        index += 1;
    }
    swap(start, offset(start, mid));
    mid
}

unsafe fn heapsort<T, F: FnMut(&T, &T) -> bool>(start: *mut T, len: usize, is_less: &mut F) {
    let (mut unbuilt, mut heap_len) = (len >> 1, len);
    while heap_len > 1 {
        if unbuilt > 0 {
            unbuilt -= 1;
        } else {
            heap_len -= 1;
            swap(start, offset(start, heap_len));
        }
        let mut node = unbuilt;
        while 2 * node + 1 < heap_len {
            let mut child = 2 * node + 1;
            if child + 1 < heap_len && is_less(&*offset(start, child), &*offset(start, child + 1)) {
                child += 1;
            }
            if !is_less(&*offset(start, node), &*offset(start, child)) {
                break;
            }
            swap(offset(start, node), offset(start, child));
            node = child;
        }
    }
}
