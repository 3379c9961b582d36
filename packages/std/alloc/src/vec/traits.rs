//! The standard traits and conversions of `Vec`.

use core::borrow::{Borrow, BorrowMut};
use core::cmp::Ordering;
use core::fmt;
use core::hash::{Hash, Hasher};
use core::ops::{Index, IndexMut};
use core::slice::SliceIndex;

use super::{CloneMany, Vec};
use crate::borrow::Cow;
use crate::boxed::Box;
use crate::string::String;

impl<T, I: SliceIndex<[T]>> Index<I> for Vec<T> {
    type Output = I::Output;

    #[inline]
    fn index(&self, index: I) -> &I::Output {
        index.index(self)
    }
}

impl<T, I: SliceIndex<[T]>> IndexMut<I> for Vec<T> {
    #[inline]
    fn index_mut(&mut self, index: I) -> &mut I::Output {
        index.index_mut(self)
    }
}

impl<T> Default for Vec<T> {
    fn default() -> Self {
        Vec::new()
    }
}

impl<T: Clone> Clone for Vec<T> {
    fn clone(&self) -> Self {
        T::clone_all(self.as_slice())
    }

    fn clone_from(&mut self, source: &Self) {
        self.truncate(source.len());
        let (reused, added) = source.split_at(self.len());
        self.clone_from_slice(reused);
        self.extend_from_slice(added);
    }
}

impl<T: fmt::Debug> fmt::Debug for Vec<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        <[T] as fmt::Debug>::fmt(self, f)
    }
}

impl<T: Hash> Hash for Vec<T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        <[T] as Hash>::hash(self, state)
    }
}

macro_rules! equal_as_slices {
    ($([$($generics:tt)*] $Left:ty, $Right:ty $(where T: $Bound:ident)?;)*) => {$(
        impl<T: PartialEq<U> $(+ $Bound)?, U, $($generics)*> PartialEq<$Right> for $Left {
            #[inline]
            fn eq(&self, other: &$Right) -> bool {
                let (left, right): (&[T], &[U]) = (self, other.as_ref());
                <[T] as PartialEq<[U]>>::eq(left, right)
            }
        }
    )*};
}

equal_as_slices! {
    [] Vec<T>, Vec<U>;
    [] Vec<T>, [U];
    [] Vec<T>, &[U];
    [] Vec<T>, &mut [U];
    [const N: usize] Vec<T>, [U; N];
    [const N: usize] Vec<T>, &[U; N];
    [] [T], Vec<U>;
    [] &[T], Vec<U>;
    [] &mut [T], Vec<U>;
    [] Cow<'_, [T]>, Vec<U> where T: Clone;
    [] Cow<'_, [T]>, &[U] where T: Clone;
    [] Cow<'_, [T]>, &mut [U] where T: Clone;
}

impl<T: Eq> Eq for Vec<T> {}

impl<T: PartialOrd> PartialOrd for Vec<T> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        <[T] as PartialOrd>::partial_cmp(self, other)
    }
}

impl<T: Ord> Ord for Vec<T> {
    fn cmp(&self, other: &Self) -> Ordering {
        <[T] as Ord>::cmp(self, other)
    }
}

macro_rules! view_as {
    ($($Trait:ident<$Target:ty>::$method:ident($($mutable:ident)?);)*) => {$(
        impl<T> $Trait<$Target> for Vec<T> {
            #[inline]
            fn $method(&$($mutable)? self) -> &$($mutable)? $Target {
                self
            }
        }
    )*};
}

view_as! {
    AsRef<[T]>::as_ref();
    AsRef<Vec<T> >::as_ref();
    AsMut<[T]>::as_mut(mut);
    AsMut<Vec<T> >::as_mut(mut);
    Borrow<[T]>::borrow();
    BorrowMut<[T]>::borrow_mut(mut);
}

macro_rules! vec_from {
    ($([$($generics:tt)*] $Source:ty => $Element:ty, |$source:ident| $vec:expr;)*) => {$(
        impl<$($generics)*> From<$Source> for Vec<$Element> {
            fn from($source: $Source) -> Self {
                $vec
            }
        }
    )*};
}

vec_from! {
    [T: Clone] &[T] => T, |elements| elements.to_vec();
    [T: Clone] &mut [T] => T, |elements| elements.to_vec();
    [T: Clone, const N: usize] &[T; N] => T, |elements| elements.to_vec();
    [T: Clone, const N: usize] &mut [T; N] => T, |elements| elements.to_vec();
    [T, const N: usize] [T; N] => T, |elements| <[T]>::into_vec(Box::new(elements));
    [T: Clone] Cow<'_, [T]> => T, |elements| elements.into_owned();
    [T] Box<[T]> => T, |elements| elements.into_vec();
    [] &str => u8, |text| text.as_bytes().to_vec();
    [] String => u8, |text| text.into_bytes();
}

impl<T, const N: usize> TryFrom<Vec<T>> for [T; N] {
    type Error = Vec<T>;

    fn try_from(mut vec: Vec<T>) -> Result<Self, Vec<T>> {
        if vec.len != N {
            return Err(vec);
        }
        vec.len = 0;
        // SAFETY: the buffer holds `N` values that the vector no longer counts.
        Ok(unsafe { core::ptr::read(vec.as_ptr() as *const [T; N]) })
    }
}
