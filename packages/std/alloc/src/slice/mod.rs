//! Slices, with the methods that allocate.

mod join;
mod radix;
mod sort;

use core::cmp::Ordering;
pub use core::slice::*;

pub use self::join::{Concat, Join};
use self::radix::SortInOrder;
use crate::borrow::ToOwned;
use crate::boxed::Box;
use crate::vec::{CloneMany, Vec};

impl<T> [T] {
    /// Sorts in `O(n log n)` time, keeping equal elements in their order.
    #[rustc_allow_incoherent_impl]
    pub fn sort(&mut self)
    where
        T: Ord,
    {
        T::sort_in_order(self);
    }

    /// As `sort`, in the order of `compare`.
    #[rustc_allow_incoherent_impl]
    pub fn sort_by<F: FnMut(&T, &T) -> Ordering>(&mut self, mut compare: F) {
        sort::merge_sort(self, &mut |a: &T, b: &T| matches!(compare(a, b), Ordering::Less));
    }

    /// As `sort`, in the order of the keys.
    #[rustc_allow_incoherent_impl]
    pub fn sort_by_key<K: Ord, F: FnMut(&T) -> K>(&mut self, mut key: F) {
        sort::merge_sort(self, &mut |a: &T, b: &T| K::lt(&key(a), &key(b)));
    }

    /// As `sort_by_key`, computing each key once.
    #[rustc_allow_incoherent_impl]
    pub fn sort_by_cached_key<K: Ord, F: FnMut(&T) -> K>(&mut self, key: F) {
        if self.len() < 2 {
            return;
        }
        let mut order: Vec<(K, usize)> = self.iter().map(key).zip(0..).collect();
        order.sort_by(|a, b| a.0.cmp(&b.0));
        for start in 0..order.len() {
            // Walk the cycle of the permutation through `start`, marking each place as settled.
            let mut place = start;
            loop {
                let source = core::mem::replace(&mut order[place].1, place);
                if source == start || source == place {
                    break;
                }
                self.swap(place, source);
                place = source;
            }
        }
    }

    /// Clones the elements into a vector.
    #[rustc_allow_incoherent_impl]
    pub fn to_vec(&self) -> Vec<T>
    where
        T: Clone,
    {
        T::clone_all(self)
    }

    /// Turns a boxed slice into a vector, in the same memory.
    #[rustc_allow_incoherent_impl]
    #[inline]
    pub fn into_vec(self: Box<Self>) -> Vec<T> {
        let len = self.len();
        // SAFETY: the allocation holds exactly the elements.
        unsafe { Vec::from_raw_parts(Box::into_raw(self) as *mut T, len, len) }
    }

    /// The elements `count` times over.
    #[rustc_allow_incoherent_impl]
    pub fn repeat(&self, count: usize) -> Vec<T>
    where
        T: Copy,
    {
        let total = self.len().checked_mul(count).expect("capacity overflow");
        let mut vec = Vec::with_capacity(total);
        let mut source = self.as_ptr();
        let mut step = self.len();
        while vec.len() < total {
            // SAFETY: `T` is `Copy`, and the vector has its full room, so it never moves under `source`.
            unsafe { vec.append_bitwise(source, step) };
            source = vec.as_ptr();
            step = vec.len().min(total - vec.len());
        }
        vec
    }

    /// The pieces one after another.
    #[rustc_allow_incoherent_impl]
    pub fn concat<Item: ?Sized>(&self) -> <Self as Concat<Item>>::Output
    where
        Self: Concat<Item>,
    {
        Concat::concat(self)
    }

    /// The pieces, with `separator` between each two.
    #[rustc_allow_incoherent_impl]
    pub fn join<Separator>(&self, separator: Separator) -> <Self as Join<Separator>>::Output
    where
        Self: Join<Separator>,
    {
        Join::join(self, separator)
    }

    /// An old name for `join`.
    #[rustc_allow_incoherent_impl]
    pub fn connect<Separator>(&self, separator: Separator) -> <Self as Join<Separator>>::Output
    where
        Self: Join<Separator>,
    {
        Join::join(self, separator)
    }
}

impl [u8] {
    /// A copy with the ASCII letters in upper case.
    #[rustc_allow_incoherent_impl]
    pub fn to_ascii_uppercase(&self) -> Vec<u8> {
        let mut bytes = self.to_vec();
        bytes.make_ascii_uppercase();
        bytes
    }

    /// A copy with the ASCII letters in lower case.
    #[rustc_allow_incoherent_impl]
    pub fn to_ascii_lowercase(&self) -> Vec<u8> {
        let mut bytes = self.to_vec();
        bytes.make_ascii_lowercase();
        bytes
    }
}

impl<T: Clone> ToOwned for [T] {
    type Owned = Vec<T>;

    fn to_owned(&self) -> Vec<T> {
        self.to_vec()
    }
}
