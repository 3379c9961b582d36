//! Borrowing elements and parts of a slice.

use super::{Cut, SliceIndex, Span};
use crate::fmt;
use crate::intrinsics::{aggregate_raw_ptr, align_of, offset, ptr_metadata, size_of};
use crate::ops::{Range, RangeFrom, RangeInclusive, RangeTo, RangeToInclusive};

impl<T> [T] {
    /// The number of elements.
    #[inline]
    #[must_use]
    #[lang = "slice_len_fn"]
    pub const fn len(&self) -> usize {
        ptr_metadata(self as *const [T])
    }

    #[inline]
    #[must_use]
    pub const fn is_empty(&self) -> bool {
        matches!(self, [])
    }

    /// The index of the element that `element` refers to, if it is one of these.
    pub fn element_offset(&self, element: &T) -> Option<usize> {
        assert!(size_of::<T>() != 0, "elements are zero-sized");
        let distance = (element as *const T as usize).wrapping_sub(self.as_ptr() as usize);
        let index = distance / size_of::<T>();
        (distance % size_of::<T>() == 0 && index < self.len()).then_some(index)
    }

    /// Borrows several elements or ranges at once, if all are in bounds and no two overlap.
    pub fn get_disjoint_mut<I, const N: usize>(
        &mut self,
        indices: [I; N],
    ) -> Result<[&mut I::Output; N], GetDisjointMutError>
    where
        I: DisjointIndex + SliceIndex<Self>,
    {
        for (position, index) in indices.iter().enumerate() {
            let (start, end) = index.extent();
            if start > end || end > self.len() as u64 {
                return Err(GetDisjointMutError::IndexOutOfBounds);
            }
            if indices[..position].iter().map(I::extent).any(|other| start < other.1 && other.0 < end) {
                return Err(GetDisjointMutError::OverlappingIndices);
            }
        }
        // SAFETY: just checked.
        Ok(unsafe { self.get_disjoint_unchecked_mut(indices) })
    }

    /// `get_disjoint_mut`, for indices that must be valid.
    pub unsafe fn get_disjoint_unchecked_mut<I, const N: usize>(&mut self, indices: [I; N]) -> [&mut I::Output; N]
    where
        I: DisjointIndex + SliceIndex<Self>,
    {
        let slice: *mut [T] = self;
        indices.map(|index| &mut *index.get_unchecked_mut(slice))
    }
}

/// Defines each accessor in its shared or its mutable form.
macro_rules! accessors {
    (
        [$($mut:tt)?] $pointer:tt $as_ptr:ident $as_ptr_range:ident $part:ident $get:ident $get_unchecked:ident
        $first:ident $last:ident $split_first:ident $split_last:ident
        $split_at:ident $split_at_checked:ident $split_at_unchecked:ident
        $as_array:ident $first_chunk:ident $last_chunk:ident $split_first_chunk:ident $split_last_chunk:ident
        $as_chunks:ident $as_rchunks:ident $as_chunks_unchecked:ident $as_flattened:ident $align_to:ident
        $split_off:ident $split_off_first:ident $split_off_last:ident
    ) => {
        impl<T> [T] {
            /// A pointer to the first element.
            #[inline]
            #[must_use]
            pub const fn $as_ptr(&$($mut)? self) -> *$pointer T {
                self as *$pointer [T] as *$pointer T
            }

            /// Pointers to the first element and past the last.
            #[must_use]
            pub const fn $as_ptr_range(&$($mut)? self) -> Range<*$pointer T> {
                let start = self.$as_ptr();
                // SAFETY: the end of an allocation is in its bounds.
                Range { start, end: unsafe { offset(start, self.len()) } }
            }

            /// The `len` values of type `U` from element `start` on, with a lifetime of the caller's choice.
            #[inline]
            pub(crate) const unsafe fn $part<'a, U>(&$($mut)? self, start: usize, len: usize) -> &'a $($mut)? [U] {
                let data = offset(self as *$pointer [T] as *$pointer T, start) as *$pointer U;
                &$($mut)? *aggregate_raw_ptr::<*$pointer [U], _, _>(data, len)
            }

            /// An element or a range, if it is in bounds.
            #[inline]
            #[must_use]
            pub fn $get<I: SliceIndex<Self>>(&$($mut)? self, index: I) -> Option<&$($mut)? I::Output> {
                index.$get(self)
            }

            /// An element or a range, which must be in bounds.
            #[inline]
            #[must_use]
            pub unsafe fn $get_unchecked<I: SliceIndex<Self>>(&$($mut)? self, index: I) -> &$($mut)? I::Output {
                &$($mut)? *index.$get_unchecked(self)
            }

            #[inline]
            #[must_use]
            pub const fn $first(&$($mut)? self) -> Option<&$($mut)? T> {
                if let [first, ..] = self { Some(first) } else { None }
            }

            #[inline]
            #[must_use]
            pub const fn $last(&$($mut)? self) -> Option<&$($mut)? T> {
                if let [.., last] = self { Some(last) } else { None }
            }

            /// The first element and the others.
            #[inline]
            #[must_use]
            pub const fn $split_first(&$($mut)? self) -> Option<(&$($mut)? T, &$($mut)? [T])> {
                if let [first, rest @ ..] = self { Some((first, rest)) } else { None }
            }

            /// The last element and the others.
            #[inline]
            #[must_use]
            pub const fn $split_last(&$($mut)? self) -> Option<(&$($mut)? T, &$($mut)? [T])> {
                if let [rest @ .., last] = self { Some((last, rest)) } else { None }
            }

            /// The elements before `mid`, and the others. Panics if `mid` is past the end.
            #[inline]
            #[must_use]
            #[track_caller]
            pub const fn $split_at(&$($mut)? self, mid: usize) -> (&$($mut)? [T], &$($mut)? [T]) {
                assert!(mid <= self.len(), "mid > len");
                // SAFETY: just checked.
                unsafe { self.$split_at_unchecked(mid) }
            }

            #[inline]
            #[must_use]
            pub const fn $split_at_checked(&$($mut)? self, mid: usize) -> Option<(&$($mut)? [T], &$($mut)? [T])> {
                // SAFETY: `mid` is in bounds.
                if mid <= self.len() { Some(unsafe { self.$split_at_unchecked(mid) }) } else { None }
            }

            #[inline]
            #[must_use]
            pub const unsafe fn $split_at_unchecked(&$($mut)? self, mid: usize) -> (&$($mut)? [T], &$($mut)? [T]) {
                let len = self.len();
                (self.$part(0, mid), self.$part(mid, len - mid))
            }

            /// The slice as an array, if it has that length.
            #[must_use]
            pub const fn $as_array<const N: usize>(&$($mut)? self) -> Option<&$($mut)? [T; N]> {
                // SAFETY: the lengths agree.
                if self.len() == N { Some(unsafe { &$($mut)? *self.$as_ptr().cast() }) } else { None }
            }

            /// The first `N` elements.
            pub const fn $first_chunk<const N: usize>(&$($mut)? self) -> Option<&$($mut)? [T; N]> {
                if self.len() < N { None } else { self.$split_at(N).0.$as_array() }
            }

            /// The last `N` elements.
            pub const fn $last_chunk<const N: usize>(&$($mut)? self) -> Option<&$($mut)? [T; N]> {
                if self.len() < N { None } else { self.$split_at(self.len() - N).1.$as_array() }
            }

            /// The first `N` elements and the others.
            pub const fn $split_first_chunk<const N: usize>(
                &$($mut)? self,
            ) -> Option<(&$($mut)? [T; N], &$($mut)? [T])> {
                let Some((chunk, rest)) = self.$split_at_checked(N) else { return None };
                Some((chunk.$as_array().unwrap(), rest))
            }

            /// All but the last `N` elements, and those.
            pub const fn $split_last_chunk<const N: usize>(
                &$($mut)? self,
            ) -> Option<(&$($mut)? [T], &$($mut)? [T; N])> {
                let Some(mid) = self.len().checked_sub(N) else { return None };
                let (rest, chunk) = self.$split_at(mid);
                Some((rest, chunk.$as_array().unwrap()))
            }

            /// Arrays of `N` elements from the start, and what is left over.
            #[must_use]
            #[track_caller]
            pub const fn $as_chunks<const N: usize>(&$($mut)? self) -> (&$($mut)? [[T; N]], &$($mut)? [T]) {
                assert!(N != 0, "chunk size must be non-zero");
                let (chunks, rest) = self.$split_at(self.len() / N * N);
                // SAFETY: the length is a multiple of `N`.
                (unsafe { chunks.$as_chunks_unchecked() }, rest)
            }

            /// What is left over, and arrays of `N` elements up to the end.
            #[must_use]
            #[track_caller]
            pub const fn $as_rchunks<const N: usize>(&$($mut)? self) -> (&$($mut)? [T], &$($mut)? [[T; N]]) {
                assert!(N != 0, "chunk size must be non-zero");
                let (rest, chunks) = self.$split_at(self.len() % N);
                // SAFETY: the length is a multiple of `N`.
                (rest, unsafe { chunks.$as_chunks_unchecked() })
            }

            /// Arrays of `N` elements. The length must be a multiple of `N`.
            #[must_use]
            pub const unsafe fn $as_chunks_unchecked<const N: usize>(&$($mut)? self) -> &$($mut)? [[T; N]] {
                self.$part(0, self.len() / N)
            }

            /// Views as much of the middle as possible as `U`s, for which its bytes must be valid.
            #[must_use]
            pub unsafe fn $align_to<U>(&$($mut)? self) -> (&$($mut)? [T], &$($mut)? [U], &$($mut)? [T]) {
                let (start, len) = (self.as_ptr().align_offset(align_of::<U>()), self.len());
                if size_of::<T>() == 0 || size_of::<U>() == 0 || start > len {
                    return (self, &$($mut)? [], &$($mut)? []);
                }
                let common = greatest_common_divisor(size_of::<T>(), size_of::<U>());
                let groups = (len - start) / (size_of::<U>() / common);
                let end = start + groups * (size_of::<U>() / common);
                let middle = self.$part(start, groups * (size_of::<T>() / common));
                (self.$part(0, start), middle, self.$part(end, len - end))
            }

            /// Removes a range that touches one end, if it is in bounds, and returns it.
            pub fn $split_off<'a, R: OneSidedRange>(
                self: &mut &'a $($mut)? Self,
                range: R,
            ) -> Option<&'a $($mut)? Self> {
                let len = self.len();
                match range.within(len)? {
                    (0, end) if !R::IS_OPEN_ENDED => Some(self.cut_front(end)),
                    (start, _) => Some(self.cut_back(len - start)),
                }
            }

            /// Removes the first element and returns it.
            pub fn $split_off_first<'a>(self: &mut &'a $($mut)? Self) -> Option<&'a $($mut)? T> {
                self.$split_off(..1)?.$first()
            }

            /// Removes the last element and returns it.
            pub fn $split_off_last<'a>(self: &mut &'a $($mut)? Self) -> Option<&'a $($mut)? T> {
                self.$split_off(self.len().checked_sub(1)?..)?.$first()
            }
        }

        impl<T, const N: usize> [[T; N]] {
            /// The elements of all the arrays.
            pub const fn $as_flattened(&$($mut)? self) -> &$($mut)? [T] {
                // SAFETY: arrays have no padding between them.
                unsafe { self.$part(0, self.len().checked_mul(N).expect("slice len overflow")) }
            }
        }
    };
}

accessors! {
    [] const as_ptr as_ptr_range part get get_unchecked
    first last split_first split_last
    split_at split_at_checked split_at_unchecked
    as_array first_chunk last_chunk split_first_chunk split_last_chunk
    as_chunks as_rchunks as_chunks_unchecked as_flattened align_to
    split_off split_off_first split_off_last
}

accessors! {
    [mut] mut as_mut_ptr as_mut_ptr_range part_mut get_mut get_unchecked_mut
    first_mut last_mut split_first_mut split_last_mut
    split_at_mut split_at_mut_checked split_at_mut_unchecked
    as_mut_array first_chunk_mut last_chunk_mut split_first_chunk_mut split_last_chunk_mut
    as_chunks_mut as_rchunks_mut as_chunks_unchecked_mut as_flattened_mut align_to_mut
    split_off_mut split_off_first_mut split_off_last_mut
}

fn greatest_common_divisor(mut a: usize, mut b: usize) -> usize {
    while b != 0 {
        (a, b) = (b, a % b);
    }
    a
}

/// Ranges with exactly one bound.
#[doc(hidden)]
pub trait OneSidedRange: Span {
    const IS_OPEN_ENDED: bool = false;
}

impl OneSidedRange for RangeTo<usize> {}
impl OneSidedRange for RangeToInclusive<usize> {}

impl OneSidedRange for RangeFrom<usize> {
    const IS_OPEN_ENDED: bool = true;
}

/// What `get_disjoint_mut` takes.
#[doc(hidden)]
pub trait DisjointIndex {
    /// The first index and the one past the last, wide enough not to overflow.
    fn extent(&self) -> (u64, u64);
}

impl DisjointIndex for usize {
    fn extent(&self) -> (u64, u64) {
        (*self as u64, *self as u64 + 1)
    }
}

impl DisjointIndex for Range<usize> {
    fn extent(&self) -> (u64, u64) {
        (self.start as u64, self.end as u64)
    }
}

impl DisjointIndex for RangeInclusive<usize> {
    fn extent(&self) -> (u64, u64) {
        (self.start as u64, self.end as u64 + 1)
    }
}

/// Why `get_disjoint_mut` failed.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum GetDisjointMutError {
    IndexOutOfBounds,
    OverlappingIndices,
}

impl fmt::Display for GetDisjointMutError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            GetDisjointMutError::IndexOutOfBounds => "an index is out of bounds",
            GetDisjointMutError::OverlappingIndices => "there were overlapping indices",
        })
    }
}

impl crate::error::Error for GetDisjointMutError {}
