//! Inserting and removing elements in the middle of a vector.

use core::intrinsics::{copy, copy_nonoverlapping, read_via_copy, write_via_move};
use core::ops::RangeBounds;

use super::drain::Sieve;
use super::Vec;

#[cold]
#[inline(never)]
#[track_caller]
fn bad_index(what: &str, index: usize, relation: &str, len: usize) -> ! {
    panic!("{what} index (is {index}) should be {relation} len (is {len})")
}

impl<T> Vec<T> {
    /// Puts `element` at `index`, and moves the later elements up.
    #[track_caller]
    pub fn insert(&mut self, index: usize, element: T) {
        if index > self.len {
            bad_index("insertion", index, "<=", self.len);
        }
        self.reserve(1);
        // SAFETY: there is room for one more.
        unsafe {
            copy(self.at(index), self.at(index + 1), self.len - index);
            write_via_move(self.at(index), element);
        }
        self.len += 1;
    }

    /// As `insert`, and returns the element in its place.
    #[track_caller]
    pub fn insert_mut(&mut self, index: usize, element: T) -> &mut T {
        self.insert(index, element);
        &mut self[index]
    }

    /// Takes the element at `index`, and moves the later elements down.
    #[track_caller]
    pub fn remove(&mut self, index: usize) -> T {
        if index >= self.len {
            bad_index("removal", index, "<", self.len);
        }
        self.len -= 1;
        // SAFETY: the hole that the element leaves is closed at once.
        unsafe {
            let element = read_via_copy(self.at(index));
            copy(self.at(index + 1), self.at(index), self.len - index);
            element
        }
    }

    /// Takes the element at `index` in constant time, by putting the last element in its place.
    #[track_caller]
    pub fn swap_remove(&mut self, index: usize) -> T {
        if index >= self.len {
            bad_index("swap_remove", index, "<", self.len);
        }
        self.len -= 1;
        // SAFETY: the hole that the element leaves is filled at once.
        unsafe {
            let element = read_via_copy(self.at(index));
            copy(self.at(self.len), self.at(index), 1);
            element
        }
    }

    /// Moves every element of `other` to the end.
    pub fn append(&mut self, other: &mut Self) {
        // SAFETY: `other` stops counting the elements.
        unsafe { self.append_bitwise(other.as_ptr(), other.len) };
        other.len = 0;
    }

    /// Adds bitwise copies of `count` elements that lie outside this vector.
    #[inline]
    pub(crate) unsafe fn append_bitwise(&mut self, source: *const T, count: usize) {
        self.reserve(count);
        copy_nonoverlapping(source, self.at(self.len), count);
        self.len += count;
    }

    /// Moves the elements from `at` on into a new vector.
    #[track_caller]
    #[must_use]
    pub fn split_off(&mut self, at: usize) -> Self {
        if at > self.len {
            bad_index("`at` split", at, "<=", self.len);
        }
        let mut tail = Vec::with_capacity(self.len - at);
        // SAFETY: this vector stops counting the elements.
        unsafe { tail.append_bitwise(self.at(at), self.len - at) };
        self.len = at;
        tail
    }

    /// Keeps only the elements for which `keep` holds, in order.
    pub fn retain<F: FnMut(&T) -> bool>(&mut self, mut keep: F) {
        self.retain_mut(|element| keep(element));
    }

    /// As `retain`, where `keep` may change the elements.
    pub fn retain_mut<F: FnMut(&mut T) -> bool>(&mut self, mut keep: F) {
        let mut sieve = Sieve::new(self, 0);
        while let Some(element) = sieve.current() {
            if keep(element) {
                sieve.keep();
            } else {
                sieve.take();
            }
        }
    }

    /// Drops each element that `same_bucket(element, last_kept)` pairs with the one before it.
    pub fn dedup_by<F: FnMut(&mut T, &mut T) -> bool>(&mut self, mut same_bucket: F) {
        if self.len < 2 {
            return;
        }
        let mut sieve = Sieve::new(self, 1);
        while let Some((element, previous)) = sieve.current_and_last_kept() {
            if same_bucket(element, previous) {
                sieve.take();
            } else {
                sieve.keep();
            }
        }
    }

    /// Drops each element whose key equals that of the one before it.
    pub fn dedup_by_key<F: FnMut(&mut T) -> K, K: PartialEq>(&mut self, mut key: F) {
        self.dedup_by(|a, b| key(a) == key(b));
    }

    /// Shortens the vector, or fills it up with what `make` returns.
    pub fn resize_with<F: FnMut() -> T>(&mut self, new_len: usize, mut make: F) {
        self.truncate(new_len);
        self.reserve(new_len - self.len);
        while self.len < new_len {
            self.push(make());
        }
    }
}

impl<T: PartialEq> Vec<T> {
    /// Drops each element that equals the one before it.
    pub fn dedup(&mut self) {
        self.dedup_by(|a, b| *a == *b);
    }
}

impl<T: Clone> Vec<T> {
    /// Adds clones of some of the vector's own elements at the end.
    #[track_caller]
    pub fn extend_from_within<R: RangeBounds<usize>>(&mut self, source: R) {
        let source = core::slice::range(source, ..self.len);
        self.reserve(source.len());
        for index in source {
            self.push(self[index].clone());
        }
    }
}
