//! The outcome of something that may fail.

mod traits;

use crate::fmt::Debug;
use crate::hint;
use crate::ops::{Deref, DerefMut};

pub use self::traits::{IntoIter, Iter, IterMut};

/// Either a value or an error.
#[derive(Copy, Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[must_use = "this `Result` may be an `Err` variant, which should be handled"]
#[rustc_diagnostic_item = "Result"]
pub enum Result<T, E> {
    #[lang = "Ok"]
    Ok(T),
    #[lang = "Err"]
    Err(E),
}

impl<T, E> Result<T, E> {
    #[inline]
    #[must_use]
    pub const fn is_ok(&self) -> bool {
        matches!(*self, Ok(_))
    }

    #[inline]
    #[must_use]
    pub const fn is_err(&self) -> bool {
        matches!(*self, Err(_))
    }

    /// Tells whether there is a value and it passes the test.
    #[must_use]
    pub fn is_ok_and<F: FnOnce(T) -> bool>(self, test: F) -> bool {
        match self {
            Ok(value) => test(value),
            Err(_) => false,
        }
    }

    /// Tells whether there is an error and it passes the test.
    #[must_use]
    pub fn is_err_and<F: FnOnce(E) -> bool>(self, test: F) -> bool {
        match self {
            Ok(_) => false,
            Err(error) => test(error),
        }
    }

    /// The value, discarding an error.
    #[inline]
    pub fn ok(self) -> Option<T> {
        match self {
            Ok(value) => Some(value),
            Err(_) => None,
        }
    }

    /// The error, discarding a value.
    #[inline]
    pub fn err(self) -> Option<E> {
        match self {
            Ok(_) => None,
            Err(error) => Some(error),
        }
    }

    /// Borrows the value or the error.
    #[inline]
    pub const fn as_ref(&self) -> Result<&T, &E> {
        match self {
            Ok(value) => Ok(value),
            Err(error) => Err(error),
        }
    }

    /// Borrows the value or the error mutably.
    #[inline]
    pub const fn as_mut(&mut self) -> Result<&mut T, &mut E> {
        match self {
            Ok(value) => Ok(value),
            Err(error) => Err(error),
        }
    }

    /// Transforms the value.
    #[inline]
    pub fn map<U, F: FnOnce(T) -> U>(self, f: F) -> Result<U, E> {
        match self {
            Ok(value) => Ok(f(value)),
            Err(error) => Err(error),
        }
    }

    /// The transformed value, or `default`.
    #[inline]
    #[must_use]
    pub fn map_or<U, F: FnOnce(T) -> U>(self, default: U, f: F) -> U {
        match self {
            Ok(value) => f(value),
            Err(_) => default,
        }
    }

    /// The transformed value, or the transformed error.
    #[inline]
    pub fn map_or_else<U, D: FnOnce(E) -> U, F: FnOnce(T) -> U>(self, default: D, f: F) -> U {
        match self {
            Ok(value) => f(value),
            Err(error) => default(error),
        }
    }

    /// Transforms the error.
    #[inline]
    pub fn map_err<F, O: FnOnce(E) -> F>(self, f: O) -> Result<T, F> {
        match self {
            Ok(value) => Ok(value),
            Err(error) => Err(f(error)),
        }
    }

    /// Shows the value to `f`.
    pub fn inspect<F: FnOnce(&T)>(self, f: F) -> Self {
        if let Ok(value) = &self {
            f(value);
        }
        self
    }

    /// Shows the error to `f`.
    pub fn inspect_err<F: FnOnce(&E)>(self, f: F) -> Self {
        if let Err(error) = &self {
            f(error);
        }
        self
    }

    /// Borrows what the value points to.
    pub fn as_deref(&self) -> Result<&T::Target, &E>
    where
        T: Deref,
    {
        self.as_ref().map(T::deref)
    }

    /// Borrows mutably what the value points to.
    pub fn as_deref_mut(&mut self) -> Result<&mut T::Target, &mut E>
    where
        T: DerefMut,
    {
        self.as_mut().map(T::deref_mut)
    }

    /// The value. Panics with `message` and the error if there is none.
    #[inline]
    #[track_caller]
    pub fn expect(self, message: &str) -> T
    where
        E: Debug,
    {
        match self {
            Ok(value) => value,
            Err(error) => unwrap_failed(message, &error),
        }
    }

    /// The value. Panics with the error if there is none.
    #[inline]
    #[track_caller]
    pub fn unwrap(self) -> T
    where
        E: Debug,
    {
        match self {
            Ok(value) => value,
            Err(error) => unwrap_failed("called `Result::unwrap()` on an `Err` value", &error),
        }
    }

    /// The error. Panics with `message` and the value if there is none.
    #[track_caller]
    pub fn expect_err(self, message: &str) -> E
    where
        T: Debug,
    {
        match self {
            Ok(value) => unwrap_failed(message, &value),
            Err(error) => error,
        }
    }

    /// The error. Panics with the value if there is none.
    #[track_caller]
    pub fn unwrap_err(self) -> E
    where
        T: Debug,
    {
        self.expect_err("called `Result::unwrap_err()` on an `Ok` value")
    }

    /// The value, or its type's default.
    pub fn unwrap_or_default(self) -> T
    where
        T: Default,
    {
        match self {
            Ok(value) => value,
            Err(_) => T::default(),
        }
    }

    /// The value, or `default`.
    #[inline]
    pub fn unwrap_or(self, default: T) -> T {
        match self {
            Ok(value) => value,
            Err(_) => default,
        }
    }

    /// The value, or what `f` makes of the error.
    #[inline]
    pub fn unwrap_or_else<F: FnOnce(E) -> T>(self, f: F) -> T {
        match self {
            Ok(value) => value,
            Err(error) => f(error),
        }
    }

    /// The value, which must be there.
    #[inline]
    pub unsafe fn unwrap_unchecked(self) -> T {
        match self {
            Ok(value) => value,
            Err(_) => hint::unreachable_unchecked(),
        }
    }

    /// The error, which must be there.
    #[inline]
    pub unsafe fn unwrap_err_unchecked(self) -> E {
        match self {
            Ok(_) => hint::unreachable_unchecked(),
            Err(error) => error,
        }
    }

    /// `other`, unless this is an error.
    #[inline]
    pub fn and<U>(self, other: Result<U, E>) -> Result<U, E> {
        match self {
            Ok(_) => other,
            Err(error) => Err(error),
        }
    }

    /// Hands the value to a step that may itself fail.
    #[inline]
    pub fn and_then<U, F: FnOnce(T) -> Result<U, E>>(self, f: F) -> Result<U, E> {
        match self {
            Ok(value) => f(value),
            Err(error) => Err(error),
        }
    }

    /// `other`, if this is an error.
    #[inline]
    pub fn or<F>(self, other: Result<T, F>) -> Result<T, F> {
        match self {
            Ok(value) => Ok(value),
            Err(_) => other,
        }
    }

    /// Hands the error to a step that may recover from it.
    #[inline]
    pub fn or_else<F, O: FnOnce(E) -> Result<T, F>>(self, f: O) -> Result<T, F> {
        match self {
            Ok(value) => Ok(value),
            Err(error) => f(error),
        }
    }
}

macro_rules! from_reference {
    ($($Reference:ty),*) => {$(
        impl<T, E> Result<$Reference, E> {
            /// Copies the value that is referred to.
            #[rustc_allow_const_fn_unstable(const_precise_live_drops)]
            pub const fn copied(self) -> Result<T, E>
            where
                T: Copy,
            {
                match self {
                    Ok(value) => Ok(*value),
                    Err(error) => Err(error),
                }
            }

            /// Clones the value that is referred to.
            pub fn cloned(self) -> Result<T, E>
            where
                T: Clone,
            {
                self.map(|value| T::clone(value))
            }
        }
    )*};
}

from_reference!(&T, &mut T);

impl<T, E> Result<Option<T>, E> {
    /// Moves the `Option` to the outside.
    #[rustc_allow_const_fn_unstable(const_precise_live_drops)]
    pub const fn transpose(self) -> Option<Result<T, E>> {
        match self {
            Ok(Some(value)) => Some(Ok(value)),
            Ok(None) => None,
            Err(error) => Some(Err(error)),
        }
    }
}

impl<T, E> Result<Result<T, E>, E> {
    /// Removes one level of nesting.
    #[rustc_allow_const_fn_unstable(const_precise_live_drops)]
    pub const fn flatten(self) -> Result<T, E> {
        match self {
            Ok(inner) => inner,
            Err(error) => Err(error),
        }
    }
}

#[cold]
#[track_caller]
fn unwrap_failed(message: &str, error: &dyn Debug) -> ! {
    panic!("{}: {:?}", message, error)
}
