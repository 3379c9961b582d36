//! Iteration over ranges of integers and characters.

use super::FusedIterator;
use crate::intrinsics::{wrapping_add, wrapping_sub};
use crate::ops::{Range, RangeFrom, RangeInclusive};

/// Types whose values can be counted through. Only `core` implements it.
#[rustc_diagnostic_item = "range_step"]
#[diagnostic::on_unimplemented(
    message = "a range of `{Self}` cannot be iterated over",
    note = "only ranges of integers and of `char` are iterators"
)]
#[unstable(feature = "step_trait")]
pub trait Step: Copy + PartialOrd {
    /// The number of steps from `start` up to `end`, which is not below it, if that fits a `usize`.
    fn steps_between(start: Self, end: Self) -> Option<usize>;

    /// The value `count` steps later, if there is one.
    fn forward_checked(start: Self, count: usize) -> Option<Self>;

    /// The value `count` steps earlier, if there is one.
    fn backward_checked(start: Self, count: usize) -> Option<Self>;

    /// The next value, where there is known to be one.
    fn successor(value: Self) -> Self;

    /// The previous value, where there is known to be one.
    fn predecessor(value: Self) -> Self;

    /// `Range::next`. Each type has its own, so that the usual loop is one call with primitive operations.
    fn advance(range: &mut Range<Self>) -> Option<Self>;
}

macro_rules! integer_steps {
    ($($T:ty, $Unsigned:ty;)*) => {$(
        impl Step for $T {
            #[inline]
            fn steps_between(start: $T, end: $T) -> Option<usize> {
                let distance = wrapping_sub(end, start) as $Unsigned;
                if distance as usize as $Unsigned == distance { Some(distance as usize) } else { None }
            }

            #[inline]
            fn forward_checked(start: $T, count: usize) -> Option<$T> {
                let end = wrapping_add(start, count as $T);
                if count as $Unsigned as usize == count && end >= start { Some(end) } else { None }
            }

            #[inline]
            fn backward_checked(start: $T, count: usize) -> Option<$T> {
                let end = wrapping_sub(start, count as $T);
                if count as $Unsigned as usize == count && end <= start { Some(end) } else { None }
            }

            #[inline]
            fn successor(value: $T) -> $T {
                wrapping_add(value, 1)
            }

            #[inline]
            fn predecessor(value: $T) -> $T {
                wrapping_sub(value, 1)
            }

            #[inline]
            fn advance(range: &mut Range<$T>) -> Option<$T> {
                let value = range.start;
                if value < range.end {
                    range.start = wrapping_add(value, 1);
                    Some(value)
                } else {
                    None
                }
            }
        }
    )*};
}

integer_steps! {
    u8, u8; u16, u16; u32, u32; u64, u64; u128, u128; usize, usize;
    i8, u8; i16, u16; i32, u32; i64, u64; i128, u128; isize, usize;
}

const SURROGATES: Range<usize> = 0xD800..0xE000;

/// The position of a character among all characters, which leave out the surrogates.
fn rank(character: char) -> usize {
    let code = character as usize;
    if code < SURROGATES.start {
        code
    } else {
        code - (SURROGATES.end - SURROGATES.start)
    }
}

fn with_rank(rank: usize) -> Option<char> {
    let code = if rank < SURROGATES.start { rank } else { rank.checked_add(SURROGATES.end - SURROGATES.start)? };
    char::from_u32(code as u32)
}

impl Step for char {
    fn steps_between(start: char, end: char) -> Option<usize> {
        Some(rank(end) - rank(start))
    }

    fn forward_checked(start: char, count: usize) -> Option<char> {
        with_rank(rank(start).checked_add(count)?)
    }

    fn backward_checked(start: char, count: usize) -> Option<char> {
        with_rank(rank(start).checked_sub(count)?)
    }

    fn successor(value: char) -> char {
        Step::forward_checked(value, 1).unwrap_or(value)
    }

    fn predecessor(value: char) -> char {
        Step::backward_checked(value, 1).unwrap_or(value)
    }

    fn advance(range: &mut Range<char>) -> Option<char> {
        let value = range.start;
        if value >= range.end {
            return None;
        }
        range.start = Step::successor(value);
        Some(value)
    }
}

#[inline]
fn exactly(count: Option<usize>) -> (usize, Option<usize>) {
    match count {
        Some(count) => (count, Some(count)),
        None => (usize::MAX, None),
    }
}

/// The methods that both bounded ranges answer without a loop.
macro_rules! shortcuts {
    () => {
        fn count(self) -> usize {
            self.size_hint().1.expect("count overflowed usize")
        }

        fn last(mut self) -> Option<A> {
            self.next_back()
        }

        fn min(mut self) -> Option<A> {
            self.next()
        }

        fn max(mut self) -> Option<A> {
            self.next_back()
        }
    };
}

impl<A: Step> Iterator for Range<A> {
    type Item = A;

    #[inline]
    fn next(&mut self) -> Option<A> {
        A::advance(self)
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        exactly(if self.start < self.end { A::steps_between(self.start, self.end) } else { Some(0) })
    }

    #[inline]
    fn nth(&mut self, n: usize) -> Option<A> {
        match A::forward_checked(self.start, n) {
            Some(value) if value < self.end => {
                self.start = A::successor(value);
                Some(value)
            }
            _ => {
                self.start = self.end;
                None
            }
        }
    }

    shortcuts!();
}

impl<A: Step> DoubleEndedIterator for Range<A> {
    #[inline]
    fn next_back(&mut self) -> Option<A> {
        if self.start < self.end {
            self.end = A::predecessor(self.end);
            Some(self.end)
        } else {
            None
        }
    }

    fn nth_back(&mut self, n: usize) -> Option<A> {
        self.end = match A::backward_checked(self.end, n) {
            Some(end) if end > self.start => end,
            _ => self.start,
        };
        self.next_back()
    }
}

impl<A: Step> Iterator for RangeInclusive<A> {
    type Item = A;

    #[inline]
    fn next(&mut self) -> Option<A> {
        let value = self.start;
        if value < self.end {
            self.start = A::successor(value);
        } else if self.exhausted || value > self.end {
            return None;
        } else {
            self.exhausted = true;
        }
        Some(value)
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        if self.is_empty() {
            return (0, Some(0));
        }
        exactly(match A::steps_between(self.start, self.end) {
            Some(steps) => steps.checked_add(1),
            None => None,
        })
    }

    #[inline]
    fn nth(&mut self, n: usize) -> Option<A> {
        if self.is_empty() {
            return None;
        }
        match A::forward_checked(self.start, n) {
            Some(value) if value <= self.end => self.start = value,
            _ => (self.start, self.exhausted) = (self.end, true),
        }
        self.next()
    }

    shortcuts!();
}

impl<A: Step> DoubleEndedIterator for RangeInclusive<A> {
    #[inline]
    fn next_back(&mut self) -> Option<A> {
        let value = self.end;
        if self.start < value {
            self.end = A::predecessor(value);
        } else if self.exhausted || self.start > value {
            return None;
        } else {
            self.exhausted = true;
        }
        Some(value)
    }

    fn nth_back(&mut self, n: usize) -> Option<A> {
        if self.is_empty() {
            return None;
        }
        match A::backward_checked(self.end, n) {
            Some(value) if value >= self.start => self.end = value,
            _ => (self.end, self.exhausted) = (self.start, true),
        }
        self.next_back()
    }
}

impl<A: Step> Iterator for RangeFrom<A> {
    type Item = A;

    #[inline]
    fn next(&mut self) -> Option<A> {
        let value = self.start;
        self.start = A::forward_checked(value, 1).expect("attempt to add with overflow");
        Some(value)
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        (usize::MAX, None)
    }

    fn nth(&mut self, n: usize) -> Option<A> {
        self.start = A::forward_checked(self.start, n).expect("attempt to add with overflow");
        self.next()
    }
}

impl<A: Step> FusedIterator for Range<A> {}
impl<A: Step> FusedIterator for RangeInclusive<A> {}
impl<A: Step> FusedIterator for RangeFrom<A> {}

macro_rules! exact_size {
    ($Range:ident: $($T:ty)*) => {$(
        impl ExactSizeIterator for $Range<$T> {}
    )*};
}

exact_size!(Range: u8 u16 u32 usize i8 i16 i32 isize);
exact_size!(RangeInclusive: u8 u16 i8 i16);
