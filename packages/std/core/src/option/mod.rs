//! Values that may be absent.

mod traits;

use crate::ops::{Deref, DerefMut};
use crate::pin::Pin;
use crate::{hint, mem, panicking, slice};

pub use self::traits::{IntoIter, Iter, IterMut};

/// Either a `T` or nothing.
#[derive(Copy, Debug, PartialEq, Eq, Hash)]
#[lang = "Option"]
#[rustc_diagnostic_item = "Option"]
pub enum Option<T> {
    #[lang = "None"]
    None,
    #[lang = "Some"]
    Some(T),
}

impl<T> Option<T> {
    #[inline]
    #[must_use]
    pub const fn is_some(&self) -> bool {
        matches!(*self, Some(_))
    }

    #[inline]
    #[must_use]
    pub const fn is_none(&self) -> bool {
        matches!(*self, None)
    }

    /// Tells whether there is a value and it passes the test.
    #[inline]
    #[must_use]
    pub fn is_some_and(self, test: impl FnOnce(T) -> bool) -> bool {
        match self {
            Some(value) => test(value),
            None => false,
        }
    }

    /// Tells whether there is no value or it passes the test.
    #[inline]
    #[must_use]
    pub fn is_none_or(self, test: impl FnOnce(T) -> bool) -> bool {
        match self {
            Some(value) => test(value),
            None => true,
        }
    }

    /// Borrows the value.
    #[inline]
    pub const fn as_ref(&self) -> Option<&T> {
        match self {
            Some(value) => Some(value),
            None => None,
        }
    }

    /// Borrows the value mutably.
    #[inline]
    pub const fn as_mut(&mut self) -> Option<&mut T> {
        match self {
            Some(value) => Some(value),
            None => None,
        }
    }

    /// Borrows the value, which stays pinned.
    pub const fn as_pin_ref(self: Pin<&Self>) -> Option<Pin<&T>> {
        match Pin::get_ref(self) {
            // SAFETY: the value is a part of something pinned.
            Some(value) => Some(unsafe { Pin::new_unchecked(value) }),
            None => None,
        }
    }

    /// Borrows the value mutably, which stays pinned.
    pub const fn as_pin_mut(self: Pin<&mut Self>) -> Option<Pin<&mut T>> {
        // SAFETY: the value is a part of something pinned, and does not move here.
        unsafe {
            match Pin::get_unchecked_mut(self) {
                Some(value) => Some(Pin::new_unchecked(value)),
                None => None,
            }
        }
    }

    /// A slice of one element or none.
    pub const fn as_slice(&self) -> &[T] {
        match self {
            Some(value) => slice::from_ref(value),
            None => &[],
        }
    }

    /// A mutable slice of one element or none.
    pub const fn as_mut_slice(&mut self) -> &mut [T] {
        match self {
            Some(value) => slice::from_mut(value),
            None => &mut [],
        }
    }

    /// The value. Panics with `message` if there is none.
    #[inline]
    #[track_caller]
    #[rustc_allow_const_fn_unstable(const_precise_live_drops)]
    pub const fn expect(self, message: &str) -> T {
        match self {
            Some(value) => value,
            None => panicking::panic_str(message),
        }
    }

    /// The value. Panics if there is none.
    #[inline]
    #[track_caller]
    #[rustc_allow_const_fn_unstable(const_precise_live_drops)]
    pub const fn unwrap(self) -> T {
        match self {
            Some(value) => value,
            None => unwrap_failed(),
        }
    }

    /// The value, or `default`.
    #[inline]
    pub fn unwrap_or(self, default: T) -> T {
        match self {
            Some(value) => value,
            None => default,
        }
    }

    /// The value, or the result of `f`.
    #[inline]
    pub fn unwrap_or_else<F: FnOnce() -> T>(self, f: F) -> T {
        match self {
            Some(value) => value,
            None => f(),
        }
    }

    /// The value, or its type's default.
    #[inline]
    pub fn unwrap_or_default(self) -> T
    where
        T: Default,
    {
        match self {
            Some(value) => value,
            None => T::default(),
        }
    }

    /// The value, which must be there.
    #[inline]
    #[rustc_allow_const_fn_unstable(const_precise_live_drops)]
    pub const unsafe fn unwrap_unchecked(self) -> T {
        match self {
            Some(value) => value,
            None => hint::unreachable_unchecked(),
        }
    }

    /// Transforms the value.
    #[inline]
    pub fn map<U, F: FnOnce(T) -> U>(self, f: F) -> Option<U> {
        match self {
            Some(value) => Some(f(value)),
            None => None,
        }
    }

    /// Shows the value to `f`.
    #[inline]
    pub fn inspect<F: FnOnce(&T)>(self, f: F) -> Self {
        if let Some(value) = &self {
            f(value);
        }
        self
    }

    /// The transformed value, or `default`.
    #[inline]
    #[must_use]
    pub fn map_or<U, F: FnOnce(T) -> U>(self, default: U, f: F) -> U {
        match self {
            Some(value) => f(value),
            None => default,
        }
    }

    /// The transformed value, or the result of `default`.
    #[inline]
    pub fn map_or_else<U, D: FnOnce() -> U, F: FnOnce(T) -> U>(self, default: D, f: F) -> U {
        match self {
            Some(value) => f(value),
            None => default(),
        }
    }

    /// Turns absence into the error `error`.
    #[inline]
    pub fn ok_or<E>(self, error: E) -> Result<T, E> {
        match self {
            Some(value) => Ok(value),
            None => Err(error),
        }
    }

    /// Turns absence into the error that `error` makes.
    #[inline]
    pub fn ok_or_else<E, F: FnOnce() -> E>(self, error: F) -> Result<T, E> {
        match self {
            Some(value) => Ok(value),
            None => Err(error()),
        }
    }

    /// Borrows what the value points to.
    #[inline]
    pub fn as_deref(&self) -> Option<&T::Target>
    where
        T: Deref,
    {
        match self {
            Some(value) => Some(T::deref(value)),
            None => None,
        }
    }

    /// Borrows mutably what the value points to.
    #[inline]
    pub fn as_deref_mut(&mut self) -> Option<&mut T::Target>
    where
        T: DerefMut,
    {
        match self {
            Some(value) => Some(T::deref_mut(value)),
            None => None,
        }
    }

    /// `other`, if there is a value here.
    #[inline]
    pub fn and<U>(self, other: Option<U>) -> Option<U> {
        match self {
            Some(_) => other,
            None => None,
        }
    }

    /// Hands the value to a step that may itself give nothing.
    #[inline]
    pub fn and_then<U, F: FnOnce(T) -> Option<U>>(self, f: F) -> Option<U> {
        match self {
            Some(value) => f(value),
            None => None,
        }
    }

    /// Keeps the value only if it passes the test.
    #[inline]
    pub fn filter<P: FnOnce(&T) -> bool>(self, predicate: P) -> Self {
        match self {
            Some(value) => predicate(&value).then_some(value),
            None => None,
        }
    }

    /// This if it has a value, else `other`.
    #[inline]
    pub fn or(self, other: Option<T>) -> Option<T> {
        match self {
            Some(value) => Some(value),
            None => other,
        }
    }

    /// This if it has a value, else the result of `f`.
    #[inline]
    pub fn or_else<F: FnOnce() -> Option<T>>(self, f: F) -> Option<T> {
        match self {
            Some(value) => Some(value),
            None => f(),
        }
    }

    /// The value, if exactly one of the two has one.
    pub fn xor(self, other: Option<T>) -> Option<T> {
        match (self, other) {
            (Some(value), None) | (None, Some(value)) => Some(value),
            _ => None,
        }
    }

    /// Stores a value and borrows it.
    #[must_use]
    pub fn insert(&mut self, value: T) -> &mut T {
        *self = Some(value);
        // SAFETY: it was just filled.
        unsafe { self.as_mut().unwrap_unchecked() }
    }

    /// Borrows the value, storing `value` first if there is none.
    pub fn get_or_insert(&mut self, value: T) -> &mut T {
        self.get_or_insert_with(|| value)
    }

    /// Borrows the value, storing the default first if there is none.
    pub fn get_or_insert_default(&mut self) -> &mut T
    where
        T: Default,
    {
        self.get_or_insert_with(T::default)
    }

    /// Borrows the value, storing the result of `f` first if there is none.
    pub fn get_or_insert_with<F: FnOnce() -> T>(&mut self, f: F) -> &mut T {
        if let None = self {
            *self = Some(f());
        }
        // SAFETY: it was full or has been filled.
        unsafe { self.as_mut().unwrap_unchecked() }
    }

    /// Moves the value out and leaves `None`.
    #[inline]
    pub const fn take(&mut self) -> Option<T> {
        mem::replace(self, None)
    }

    /// `take`, if the value passes the test.
    pub fn take_if<P: FnOnce(&mut T) -> bool>(&mut self, predicate: P) -> Option<T> {
        if self.as_mut().is_some_and(predicate) {
            self.take()
        } else {
            None
        }
    }

    /// Stores a value and returns the earlier one.
    #[inline]
    pub const fn replace(&mut self, value: T) -> Option<T> {
        mem::replace(self, Some(value))
    }

    /// Both values, if both are there.
    pub fn zip<U>(self, other: Option<U>) -> Option<(T, U)> {
        Some((self?, other?))
    }
}

impl<T, U> Option<(T, U)> {
    /// Splits an optional pair.
    pub fn unzip(self) -> (Option<T>, Option<U>) {
        match self {
            Some((left, right)) => (Some(left), Some(right)),
            None => (None, None),
        }
    }
}

macro_rules! from_reference {
    ($($Reference:ty),*) => {$(
        impl<T> Option<$Reference> {
            /// Copies the value that is referred to.
            #[inline]
            #[must_use]
            pub const fn copied(self) -> Option<T>
            where
                T: Copy,
            {
                match self {
                    Some(value) => Some(*value),
                    None => None,
                }
            }

            /// Clones the value that is referred to.
            #[inline]
            #[must_use]
            pub fn cloned(self) -> Option<T>
            where
                T: Clone,
            {
                match self {
                    Some(value) => Some(T::clone(value)),
                    None => None,
                }
            }
        }
    )*};
}

from_reference!(&T, &mut T);

impl<T, E> Option<Result<T, E>> {
    /// Moves the `Result` to the outside.
    #[rustc_allow_const_fn_unstable(const_precise_live_drops)]
    pub const fn transpose(self) -> Result<Option<T>, E> {
        match self {
            Some(Ok(value)) => Ok(Some(value)),
            Some(Err(error)) => Err(error),
            None => Ok(None),
        }
    }
}

impl<T> Option<Option<T>> {
    /// Removes one level of nesting.
    #[inline]
    #[rustc_allow_const_fn_unstable(const_precise_live_drops)]
    pub const fn flatten(self) -> Option<T> {
        match self {
            Some(inner) => inner,
            None => None,
        }
    }
}

#[cold]
#[track_caller]
const fn unwrap_failed() -> ! {
    panicking::panic("called `Option::unwrap()` on a `None` value")
}
