//! Equality and dictionary order of slices.

use crate::cmp::Ordering::{self, Equal};
use crate::intrinsics::{is_const_eval, offset, read_via_copy};

impl<T: PartialEq<U>, U> PartialEq<[U]> for [T] {
    fn eq(&self, other: &[U]) -> bool {
        if self.len() != other.len() {
            return false;
        }
        let (mut left, mut right) = (self, other);
        while let ([a, left_rest @ ..], [b, right_rest @ ..]) = (left, right) {
            if !T::eq(a, b) {
                return false;
            }
            (left, right) = (left_rest, right_rest);
        }
        true
    }
}

impl<T: Eq> Eq for [T] {}

impl<T: PartialOrd> PartialOrd for [T] {
    fn partial_cmp(&self, other: &[T]) -> Option<Ordering> {
        let (mut left, mut right) = (self, other);
        while let ([a, left_rest @ ..], [b, right_rest @ ..]) = (left, right) {
            match T::partial_cmp(a, b) {
                Some(Equal) => (left, right) = (left_rest, right_rest),
                order => return order,
            }
        }
        Some(usize::cmp(&left.len(), &right.len()))
    }
}

impl<T: Ord> Ord for [T] {
    fn cmp(&self, other: &[T]) -> Ordering {
        let (mut left, mut right) = (self, other);
        while let ([a, left_rest @ ..], [b, right_rest @ ..]) = (left, right) {
            match T::cmp(a, b) {
                Equal => (left, right) = (left_rest, right_rest),
                order => return order,
            }
        }
        usize::cmp(&left.len(), &right.len())
    }
}

/// How many of the first `len` bytes at two places are the same.
const unsafe fn common_prefix(left: *const u8, right: *const u8, len: usize) -> usize {
    let mut index = 0usize;
    // WebAssembly reads at any alignment, but constant evaluation does not.
    while !is_const_eval()
        && len - index >= 8
        && read_via_copy(offset(left, index) as *const u64) == read_via_copy(offset(right, index) as *const u64)
    {
        index += 8;
    }
    while index < len && *offset(left, index) == *offset(right, index) {
        index += 1;
    }
    index
}

#[inline]
pub(crate) const fn bytes_equal(left: &[u8], right: &[u8]) -> bool {
    let len = left.len();
    // SAFETY: both have `len` bytes.
    len == right.len() && unsafe { common_prefix(left.as_ptr(), right.as_ptr(), len) } == len
}

pub(crate) fn compare_bytes(left: &[u8], right: &[u8]) -> Ordering {
    let len = if left.len() < right.len() { left.len() } else { right.len() };
    // SAFETY: both have at least `len` bytes.
    let index = unsafe { common_prefix(left.as_ptr(), right.as_ptr(), len) };
    if index < len {
        u8::cmp(&left[index], &right[index])
    } else {
        usize::cmp(&left.len(), &right.len())
    }
}
