//! A uniform view of the two ends of any range.

use self::Bound::{Excluded, Included, Unbounded};
use super::{Range, RangeFrom, RangeFull, RangeInclusive, RangeTo, RangeToInclusive};

/// One end of a range.
#[derive(Clone, Copy, Debug, Hash, PartialEq, Eq)]
pub enum Bound<T> {
    Included(T),
    Excluded(T),
    Unbounded,
}

impl<T> Bound<T> {
    /// Borrows the value at the end.
    #[inline]
    pub const fn as_ref(&self) -> Bound<&T> {
        match self {
            Included(value) => Included(value),
            Excluded(value) => Excluded(value),
            Unbounded => Unbounded,
        }
    }

    /// Transforms the value at the end.
    #[inline]
    pub fn map<U, F: FnOnce(T) -> U>(self, f: F) -> Bound<U> {
        match self {
            Included(value) => Included(f(value)),
            Excluded(value) => Excluded(f(value)),
            Unbounded => Unbounded,
        }
    }
}

impl<T: Clone> Bound<&T> {
    /// Clones the value at the end.
    pub fn cloned(self) -> Bound<T> {
        self.map(T::clone)
    }
}

/// Anything with a lower and an upper bound.
pub trait RangeBounds<T: ?Sized> {
    fn start_bound(&self) -> Bound<&T>;

    fn end_bound(&self) -> Bound<&T>;

    /// Tells whether `item` lies between the bounds.
    #[inline]
    fn contains<U>(&self, item: &U) -> bool
    where
        T: PartialOrd<U>,
        U: ?Sized + PartialOrd<T>,
    {
        let after_start = match self.start_bound() {
            Included(start) => *start <= *item,
            Excluded(start) => *start < *item,
            Unbounded => true,
        };
        after_start
            && match self.end_bound() {
                Included(end) => *item <= *end,
                Excluded(end) => *item < *end,
                Unbounded => true,
            }
    }
}

macro_rules! range_bounds {
    ($([$($generics:tt)*] $Type:ty, |$range:pat_param| $start:expr, $end:expr;)*) => {$(
        impl<$($generics)*> RangeBounds<T> for $Type {
            #[inline]
            fn start_bound(&self) -> Bound<&T> {
                #[allow(unused_variables)]
                let $range = self;
                $start
            }

            #[inline]
            fn end_bound(&self) -> Bound<&T> {
                #[allow(unused_variables)]
                let $range = self;
                $end
            }
        }
    )*};
}

range_bounds! {
    [T: ?Sized] RangeFull, |_| Unbounded, Unbounded;
    [T] Range<T>, |range| Included(&range.start), Excluded(&range.end);
    [T] RangeFrom<T>, |range| Included(&range.start), Unbounded;
    [T] RangeTo<T>, |range| Unbounded, Excluded(&range.end);
    [T] RangeInclusive<T>, |range| Included(&range.start),
        if range.exhausted { Excluded(&range.end) } else { Included(&range.end) };
    [T] RangeToInclusive<T>, |range| Unbounded, Included(&range.end);
    [T] (Bound<T>, Bound<T>), |pair| pair.0.as_ref(), pair.1.as_ref();
    [T] Range<&T>, |range| Included(range.start), Excluded(range.end);
    [T] RangeFrom<&T>, |range| Included(range.start), Unbounded;
    [T] RangeTo<&T>, |range| Unbounded, Excluded(range.end);
    [T] RangeInclusive<&T>, |range| Included(range.start), Included(range.end);
    [T] RangeToInclusive<&T>, |range| Unbounded, Included(range.end);
    ['a, T: ?Sized + 'a] (Bound<&'a T>, Bound<&'a T>), |pair| pair.0, pair.1;
}
