//! The standard traits for arrays, mostly by way of slices.

use crate::borrow::{Borrow, BorrowMut};
use crate::cmp::Ordering;
use crate::convert::Infallible;
use crate::fmt::{self, Debug};
use crate::hash::{Hash, Hasher};
use crate::marker::StructuralPartialEq;
use crate::ops::{Index, IndexMut};

impl<T: Copy, const N: usize> Copy for [T; N] {}

impl<T: Clone, const N: usize> Clone for [T; N] {
    #[inline]
    fn clone(&self) -> Self {
        super::from_fn(|index| T::clone(&self[index]))
    }

    fn clone_from(&mut self, source: &Self) {
        self.clone_from_slice(source)
    }
}

impl<T> Default for [T; 0] {
    fn default() -> Self {
        []
    }
}

macro_rules! defaults {
    ($($N:literal)*) => {$(
        impl<T: Default> Default for [T; $N] {
            fn default() -> Self {
                super::from_fn(default_element)
            }
        }
    )*};
}

fn default_element<T: Default>(_index: usize) -> T {
    T::default()
}

defaults!(1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 30 31 32);

impl<T: Debug, const N: usize> Debug for [T; N] {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        <[T] as Debug>::fmt(self, f)
    }
}

impl<T: Hash, const N: usize> Hash for [T; N] {
    fn hash<H: Hasher>(&self, state: &mut H) {
        <[T] as Hash>::hash(self, state)
    }
}

impl<T, I, const N: usize> Index<I> for [T; N]
where
    [T]: Index<I>,
{
    type Output = <[T] as Index<I>>::Output;

    #[inline]
    #[track_caller]
    fn index(&self, index: I) -> &Self::Output {
        <[T] as Index<I>>::index(self, index)
    }
}

impl<T, I, const N: usize> IndexMut<I> for [T; N]
where
    [T]: IndexMut<I>,
{
    #[inline]
    #[track_caller]
    fn index_mut(&mut self, index: I) -> &mut Self::Output {
        <[T] as IndexMut<I>>::index_mut(self, index)
    }
}

macro_rules! slice_views {
    ($($Trait:ident $method:ident $($mut:ident)?;)*) => {$(
        impl<T, const N: usize> $Trait<[T]> for [T; N] {
            #[inline]
            fn $method(&$($mut)? self) -> &$($mut)? [T] {
                self
            }
        }
    )*};
}

slice_views!(AsRef as_ref; AsMut as_mut mut; Borrow borrow; BorrowMut borrow_mut mut;);

macro_rules! equality {
    ($($Left:ty, $Right:ty;)*) => {$(
        impl<T: PartialEq<U>, U, const N: usize> PartialEq<$Right> for $Left {
            #[inline]
            fn eq(&self, other: &$Right) -> bool {
                <[T] as PartialEq<[U]>>::eq(self, other)
            }
        }
    )*};
}

equality! {
    [T; N], [U; N];
    [T; N], [U];
    [T; N], &[U];
    [T; N], &mut [U];
    [T], [U; N];
    &[T], [U; N];
    &mut [T], [U; N];
}

impl<T, const N: usize> StructuralPartialEq for [T; N] {}
impl<T: Eq, const N: usize> Eq for [T; N] {}

impl<T: PartialOrd, const N: usize> PartialOrd for [T; N] {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        <[T] as PartialOrd>::partial_cmp(self, other)
    }
}

impl<T: Ord, const N: usize> Ord for [T; N] {
    fn cmp(&self, other: &Self) -> Ordering {
        <[T] as Ord>::cmp(self, other)
    }
}

/// A slice does not have the length of the array that was asked for.
#[derive(Debug, Copy, Clone)]
pub struct TryFromSliceError(());

simple_error!(TryFromSliceError, "could not convert slice to array");

impl From<Infallible> for TryFromSliceError {
    fn from(never: Infallible) -> Self {
        match never {}
    }
}

macro_rules! from_slices {
    ($([$($generics:tt)*] $Slice:ty => $Array:ty, |$slice:ident| $array:expr;)*) => {$(
        impl<$($generics)*, const N: usize> TryFrom<$Slice> for $Array {
            type Error = TryFromSliceError;

            #[inline]
            fn try_from($slice: $Slice) -> Result<Self, TryFromSliceError> {
                $array.ok_or(TryFromSliceError(()))
            }
        }
    )*};
}

from_slices! {
    [T: Copy] &[T] => [T; N], |slice| slice.as_array::<N>().copied();
    [T: Copy] &mut [T] => [T; N], |slice| slice.as_array::<N>().copied();
    ['a, T] &'a [T] => &'a [T; N], |slice| slice.as_array::<N>();
    ['a, T] &'a mut [T] => &'a mut [T; N], |slice| slice.as_mut_array::<N>();
}
