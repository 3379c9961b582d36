//! Equality and ordering.

mod impls;

use self::Ordering::{Equal, Greater, Less};
use crate::marker::PhantomData;

pub use crate::macros::derive::{Eq, Ord, PartialEq, PartialOrd};

/// The `==` and `!=` operators.
#[lang = "eq"]
#[rustc_diagnostic_item = "PartialEq"]
#[diagnostic::on_unimplemented(message = "can't compare `{Self}` with `{Rhs}`")]
pub trait PartialEq<Rhs: ?Sized = Self> {
    #[must_use]
    fn eq(&self, other: &Rhs) -> bool;

    #[inline]
    #[must_use]
    fn ne(&self, other: &Rhs) -> bool {
        !self.eq(other)
    }
}

/// Equality under which every value equals itself.
#[rustc_diagnostic_item = "Eq"]
pub trait Eq: PartialEq<Self> {
    /// Holds the assertions of `derive(Eq)`.
    #[inline]
    fn assert_receiver_is_total_eq(&self) {}
}

/// Named by `derive(Eq)` to require that a field is `Eq`.
#[doc(hidden)]
pub struct AssertParamIsEq<T: Eq + ?Sized>(PhantomData<T>);

/// The `<`, `<=`, `>` and `>=` operators.
#[lang = "partial_ord"]
#[rustc_diagnostic_item = "PartialOrd"]
#[diagnostic::on_unimplemented(message = "can't compare `{Self}` with `{Rhs}`")]
pub trait PartialOrd<Rhs: ?Sized = Self>: PartialEq<Rhs> {
    /// Compares two values, which may have no order.
    #[must_use]
    fn partial_cmp(&self, other: &Rhs) -> Option<Ordering>;

    #[inline]
    #[must_use]
    fn lt(&self, other: &Rhs) -> bool {
        matches!(self.partial_cmp(other), Some(Less))
    }

    #[inline]
    #[must_use]
    fn le(&self, other: &Rhs) -> bool {
        matches!(self.partial_cmp(other), Some(Less | Equal))
    }

    #[inline]
    #[must_use]
    fn gt(&self, other: &Rhs) -> bool {
        matches!(self.partial_cmp(other), Some(Greater))
    }

    #[inline]
    #[must_use]
    fn ge(&self, other: &Rhs) -> bool {
        matches!(self.partial_cmp(other), Some(Greater | Equal))
    }
}

/// A total order.
#[rustc_diagnostic_item = "Ord"]
pub trait Ord: Eq + PartialOrd<Self> {
    #[must_use]
    fn cmp(&self, other: &Self) -> Ordering;

    /// The greater of the two, or `other` if they are equal.
    #[inline]
    #[must_use]
    fn max(self, other: Self) -> Self
    where
        Self: Sized,
    {
        if other < self {
            self
        } else {
            other
        }
    }

    /// The lesser of the two, or `self` if they are equal.
    #[inline]
    #[must_use]
    fn min(self, other: Self) -> Self
    where
        Self: Sized,
    {
        if other < self {
            other
        } else {
            self
        }
    }

    /// The nearest value in `min..=max`. Panics if that is empty.
    #[inline]
    #[must_use]
    fn clamp(self, min: Self, max: Self) -> Self
    where
        Self: Sized,
    {
        assert!(min <= max);
        if self < min {
            min
        } else if self > max {
            max
        } else {
            self
        }
    }
}

/// The result of a comparison.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Debug, Hash)]
#[lang = "Ordering"]
#[repr(i8)]
pub enum Ordering {
    Less = -1,
    Equal = 0,
    Greater = 1,
}

impl Ordering {
    #[inline]
    pub const fn is_eq(self) -> bool {
        self as i8 == 0
    }

    #[inline]
    pub const fn is_ne(self) -> bool {
        self as i8 != 0
    }

    #[inline]
    pub const fn is_lt(self) -> bool {
        (self as i8) < 0
    }

    #[inline]
    pub const fn is_gt(self) -> bool {
        self as i8 > 0
    }

    #[inline]
    pub const fn is_le(self) -> bool {
        self as i8 <= 0
    }

    #[inline]
    pub const fn is_ge(self) -> bool {
        self as i8 >= 0
    }

    /// Swaps `Less` and `Greater`.
    #[inline]
    #[must_use]
    pub const fn reverse(self) -> Ordering {
        match self {
            Less => Greater,
            Equal => Equal,
            Greater => Less,
        }
    }

    /// Breaks a tie with `other`.
    #[inline]
    #[must_use]
    pub const fn then(self, other: Ordering) -> Ordering {
        match self {
            Equal => other,
            _ => self,
        }
    }

    /// Breaks a tie with the result of `f`.
    #[inline]
    #[must_use]
    pub fn then_with<F: FnOnce() -> Ordering>(self, f: F) -> Ordering {
        match self {
            Equal => f(),
            _ => self,
        }
    }
}

/// Orders its contents backwards.
#[derive(Copy, Clone, PartialEq, Eq, Debug, Default, Hash)]
#[repr(transparent)]
pub struct Reverse<T>(pub T);

impl<T: PartialOrd> PartialOrd for Reverse<T> {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        other.0.partial_cmp(&self.0)
    }

    #[inline]
    fn lt(&self, other: &Self) -> bool {
        other.0 < self.0
    }

    #[inline]
    fn le(&self, other: &Self) -> bool {
        other.0 <= self.0
    }

    #[inline]
    fn gt(&self, other: &Self) -> bool {
        other.0 > self.0
    }

    #[inline]
    fn ge(&self, other: &Self) -> bool {
        other.0 >= self.0
    }
}

impl<T: Ord> Ord for Reverse<T> {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        other.0.cmp(&self.0)
    }
}

/// The lesser of two values, or the first if they are equal.
#[inline]
#[must_use]
pub fn min<T: Ord>(first: T, second: T) -> T {
    first.min(second)
}

/// The greater of two values, or the second if they are equal.
#[inline]
#[must_use]
pub fn max<T: Ord>(first: T, second: T) -> T {
    first.max(second)
}

/// `min` under a given comparison.
#[inline]
#[must_use]
pub fn min_by<T, F: FnOnce(&T, &T) -> Ordering>(first: T, second: T, compare: F) -> T {
    match compare(&first, &second) {
        Greater => second,
        _ => first,
    }
}

/// `max` under a given comparison.
#[inline]
#[must_use]
pub fn max_by<T, F: FnOnce(&T, &T) -> Ordering>(first: T, second: T, compare: F) -> T {
    match compare(&first, &second) {
        Greater => first,
        _ => second,
    }
}

/// `min` by the keys of the values.
#[inline]
#[must_use]
pub fn min_by_key<T, F: FnMut(&T) -> K, K: Ord>(first: T, second: T, mut key: F) -> T {
    if key(&second) < key(&first) {
        second
    } else {
        first
    }
}

/// `max` by the keys of the values.
#[inline]
#[must_use]
pub fn max_by_key<T, F: FnMut(&T) -> K, K: Ord>(first: T, second: T, mut key: F) -> T {
    if key(&second) < key(&first) {
        first
    } else {
        second
    }
}
