//! Conversions into and out of boxes.

use core::any::Any;
use core::pin::Pin;
use core::slice;

use super::Box;
use crate::borrow::Cow;
use crate::str::from_boxed_utf8_unchecked;
use crate::string::String;
use crate::vec::{self, Vec};

impl<T> From<T> for Box<T> {
    fn from(value: T) -> Self {
        Box::new(value)
    }
}

impl<T: ?Sized> From<Box<T>> for Pin<Box<T>> {
    fn from(boxed: Box<T>) -> Self {
        Box::into_pin(boxed)
    }
}

impl<T: Clone> From<&[T]> for Box<[T]> {
    fn from(items: &[T]) -> Self {
        items.to_vec().into_boxed_slice()
    }
}

impl<T: Clone> From<&mut [T]> for Box<[T]> {
    fn from(items: &mut [T]) -> Self {
        items.to_vec().into_boxed_slice()
    }
}

impl<T: Clone> From<Cow<'_, [T]>> for Box<[T]> {
    fn from(items: Cow<'_, [T]>) -> Self {
        items.into_owned().into_boxed_slice()
    }
}

impl<T, const N: usize> From<[T; N]> for Box<[T]> {
    fn from(items: [T; N]) -> Self {
        Box::new(items)
    }
}

impl<T> From<Vec<T>> for Box<[T]> {
    fn from(items: Vec<T>) -> Self {
        items.into_boxed_slice()
    }
}

impl From<&str> for Box<str> {
    fn from(text: &str) -> Self {
        // SAFETY: the bytes come from a `str`.
        unsafe { from_boxed_utf8_unchecked(Box::from(text.as_bytes())) }
    }
}

impl From<&mut str> for Box<str> {
    fn from(text: &mut str) -> Self {
        Box::from(&*text)
    }
}

impl From<Cow<'_, str>> for Box<str> {
    fn from(text: Cow<'_, str>) -> Self {
        text.into_owned().into_boxed_str()
    }
}

impl From<String> for Box<str> {
    fn from(text: String) -> Self {
        text.into_boxed_str()
    }
}

impl From<Box<str>> for Box<[u8]> {
    fn from(text: Box<str>) -> Self {
        // SAFETY: a `str` is laid out as its bytes.
        unsafe { Box::from_raw(Box::into_raw(text) as *mut [u8]) }
    }
}

impl<T, const N: usize> TryFrom<Box<[T]>> for Box<[T; N]> {
    type Error = Box<[T]>;

    fn try_from(items: Box<[T]>) -> Result<Self, Box<[T]>> {
        // SAFETY: a slice of `N` elements is laid out as the array.
        if items.len() == N {
            Ok(unsafe { Box::from_raw(Box::into_raw(items) as *mut [T; N]) })
        } else {
            Err(items)
        }
    }
}

impl<T, const N: usize> TryFrom<Vec<T>> for Box<[T; N]> {
    type Error = Vec<T>;

    fn try_from(items: Vec<T>) -> Result<Self, Vec<T>> {
        if items.len() != N {
            return Err(items);
        }
        Self::try_from(items.into_boxed_slice()).map_err(|items: Box<[T]>| items.into_vec())
    }
}

impl<T> FromIterator<T> for Box<[T]> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        Vec::from_iter(items).into_boxed_slice()
    }
}

macro_rules! collect_text {
    ($([$($generics:tt)*] $Piece:ty),*) => {$(
        impl<$($generics)*> FromIterator<$Piece> for Box<str> {
            fn from_iter<I: IntoIterator<Item = $Piece>>(pieces: I) -> Self {
                String::from_iter(pieces).into_boxed_str()
            }
        }
    )*};
}

collect_text!([] char, ['a] &'a char, ['a] &'a str, [] String, [] Box<str>, ['a] Cow<'a, str>);

// These promises keep the impls below apart from the blanket `IntoIterator` for iterators.
impl<T> !Iterator for Box<[T]> {}
impl<'a, T> !Iterator for &'a Box<[T]> {}
impl<'a, T> !Iterator for &'a mut Box<[T]> {}

impl<T> IntoIterator for Box<[T]> {
    type Item = T;
    type IntoIter = vec::IntoIter<T>;

    fn into_iter(self) -> vec::IntoIter<T> {
        self.into_vec().into_iter()
    }
}

__iterate_by!(iter: ['a, T] &'a Box<[T]> => slice::Iter<'a, T>, &'a T);
__iterate_by!(iter_mut: ['a, T] &'a mut Box<[T]> => slice::IterMut<'a, T>, &'a mut T);

macro_rules! downcast_any {
    ($($Object:ty),*) => {$(
        impl Box<$Object> {
            /// The box with its concrete type, if that is `T`.
            pub fn downcast<T: Any>(self) -> Result<Box<T>, Self> {
                // SAFETY: the value is a `T`.
                if self.is::<T>() { Ok(unsafe { Box::from_raw(Box::into_raw(self) as *mut T) }) } else { Err(self) }
            }
        }
    )*};
}

downcast_any!(dyn Any, dyn Any + Send, dyn Any + Send + Sync);
