//! Sorts long slices of integers a byte at a time, which takes linear time and no comparison.

use core::intrinsics::{copy_nonoverlapping, offset, size_of};

use super::sort::merge_sort;
use crate::buffer::Buffer;

/// With fewer elements than this for each byte of the type, merging is faster.
const FEWEST_PER_BYTE: usize = 100;

/// The stable sort in a type's own order.
pub(super) trait SortInOrder: Ord + Sized {
    fn sort_in_order(elements: &mut [Self]);
}

impl<T: Ord> SortInOrder for T {
    default fn sort_in_order(elements: &mut [T]) {
        merge_sort(elements, &mut |a: &T, b: &T| T::lt(a, b));
    }
}

macro_rules! sort_by_bytes {
    ($sign:literal: $($Integer:ty)*) => {$(
        impl SortInOrder for $Integer {
            fn sort_in_order(elements: &mut [$Integer]) {
                if elements.len() < FEWEST_PER_BYTE * size_of::<$Integer>() {
                    return merge_sort(elements, &mut |a: &$Integer, b: &$Integer| *a < *b);
                }
                let mut sorted = 1;
                while sorted < elements.len() && elements[sorted - 1] <= elements[sorted] {
                    sorted += 1;
                }
                if sorted < elements.len() {
                    // SAFETY: an integer has no padding.
                    unsafe { radix_sort(elements, $sign) }
                }
            }
        }
    )*};
}

sort_by_bytes!(0: u8 u16 u32 u64 usize);
sort_by_bytes!(0x80: i8 i16 i32 i64 isize);

/// Distributes by each byte in turn, the lowest first. `sign` is the bit of the highest that makes a value negative.
unsafe fn radix_sort<T: Copy>(elements: &mut [T], sign: usize) {
    let (start, len) = (elements.as_mut_ptr(), elements.len());
    let scratch = Buffer::<T>::with_capacity(len);
    let _memory = scratch.memory();
    let (mut from, mut to) = (start, scratch.start());
    let mut places = [0; 256];
    let mut byte = 0;
    while byte < size_of::<T>() {
        let digits = offset(from as *const u8, byte);
        byte += 1;
        if !find_places(&mut places, digits, size_of::<T>(), len, if byte == size_of::<T>() { sign } else { 0 }) {
            continue;
        }
        let mut index = 0;
        while index < len {
            let place = &mut places[*offset(digits, index * size_of::<T>()) as usize];
            *offset(to, *place) = *offset(from, index);
            *place += 1;
            index += 1;
        }
        (from, to) = (to, from);
    }
    if from != start {
        copy_nonoverlapping(from, start, len);
    }
}

/// Finds where the elements with each digit start. Returns false where all have the same, so that none has to move.
unsafe fn find_places(places: &mut [usize; 256], digits: *const u8, stride: usize, len: usize, sign: usize) -> bool {
    *places = [0; 256];
    let mut index = 0;
    while index < len {
        places[*offset(digits, index * stride) as usize] += 1;
        index += 1;
    }
    let differ = places[*digits as usize] != len;
    let (mut rank, mut next) = (0, 0);
    while rank < 256 {
        let count = places[rank ^ sign];
        places[rank ^ sign] = next;
        next += count;
        rank += 1;
    }
    differ
}
