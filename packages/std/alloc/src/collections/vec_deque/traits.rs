//! The standard traits and conversions of `VecDeque`.

use core::mem::ManuallyDrop;
use core::ops::{Index, IndexMut};

use super::VecDeque;
use crate::vec::Vec;

compare_as_sequence!(VecDeque<T>);
collect_with!(VecDeque<T>, push_back);
clone_and_show_as_list!(VecDeque);

impl<T> Index<usize> for VecDeque<T> {
    type Output = T;

    #[inline]
    fn index(&self, index: usize) -> &T {
        self.get(index).expect("Out of bounds access")
    }
}

impl<T> IndexMut<usize> for VecDeque<T> {
    #[inline]
    fn index_mut(&mut self, index: usize) -> &mut T {
        self.get_mut(index).expect("Out of bounds access")
    }
}

impl<T> From<Vec<T>> for VecDeque<T> {
    fn from(vec: Vec<T>) -> Self {
        VecDeque { head: 0, len: vec.len(), buffer: vec.into_buffer() }
    }
}

impl<T> From<VecDeque<T>> for Vec<T> {
    fn from(queue: VecDeque<T>) -> Self {
        let mut queue = ManuallyDrop::new(queue);
        queue.move_to_start();
        // SAFETY: the elements start the buffer, and the queue is never dropped.
        unsafe { Vec::from_raw_parts(queue.buffer.start(), queue.len, queue.capacity()) }
    }
}

macro_rules! equal_to_slice {
    ($([$($generics:tt)*] $Other:ty;)*) => {$(
        impl<T: PartialEq<U>, U, $($generics)*> PartialEq<$Other> for VecDeque<T> {
            fn eq(&self, other: &$Other) -> bool {
                let (first, second) = self.as_slices();
                self.len == other.len() && *first == other[..first.len()] && *second == other[first.len()..]
            }
        }
    )*};
}

equal_to_slice! {
    [] Vec<U>;
    [] &[U];
    [] &mut [U];
    [const N: usize] [U; N];
    [const N: usize] &[U; N];
    [const N: usize] &mut [U; N];
}
