//! Borrowed data that becomes owned when it has to.

pub use core::borrow::{Borrow, BorrowMut};
use core::cmp::Ordering;
use core::fmt;
use core::hash::{Hash, Hasher};
use core::ops::{Add, AddAssign, Deref};

use crate::string::String;
use crate::vec::Vec;

/// Makes an owned value from a borrowed one, which may be of another type.
pub trait ToOwned {
    /// The owning type.
    type Owned: Borrow<Self>;

    /// Copies the data into an owned value.
    #[must_use]
    fn to_owned(&self) -> Self::Owned;

    /// Replaces `target` with a copy of the data.
    fn clone_into(&self, target: &mut Self::Owned) {
        *target = self.to_owned();
    }
}

impl<T: Clone> ToOwned for T {
    type Owned = T;

    fn to_owned(&self) -> T {
        self.clone()
    }

    fn clone_into(&self, target: &mut T) {
        target.clone_from(self);
    }
}

/// Data that is borrowed until it is first changed.
pub enum Cow<'a, B: ?Sized + 'a>
where
    B: ToOwned,
{
    Borrowed(&'a B),
    Owned(<B as ToOwned>::Owned),
}

impl<B: ?Sized + ToOwned> Cow<'_, B> {
    /// The owned data, copied first if it was borrowed.
    pub fn to_mut(&mut self) -> &mut B::Owned {
        if let Cow::Borrowed(data) = *self {
            *self = Cow::Owned(data.to_owned());
        }
        match self {
            Cow::Owned(owned) => owned,
            Cow::Borrowed(_) => unreachable!(),
        }
    }

    /// Takes the owned data, or copies the borrowed.
    pub fn into_owned(self) -> B::Owned {
        match self {
            Cow::Borrowed(data) => data.to_owned(),
            Cow::Owned(owned) => owned,
        }
    }
}

impl<B: ?Sized + ToOwned> Deref for Cow<'_, B> {
    type Target = B;

    fn deref(&self) -> &B {
        match self {
            Cow::Borrowed(data) => data,
            Cow::Owned(owned) => <B::Owned as Borrow<B>>::borrow(owned),
        }
    }
}

impl<B: ?Sized + ToOwned> Clone for Cow<'_, B> {
    fn clone(&self) -> Self {
        match *self {
            Cow::Borrowed(data) => Cow::Borrowed(data),
            Cow::Owned(_) => Cow::Owned(B::to_owned(self)),
        }
    }
}

impl<B: ?Sized + ToOwned> Borrow<B> for Cow<'_, B> {
    fn borrow(&self) -> &B {
        self
    }
}

impl<B: ?Sized + ToOwned> AsRef<B> for Cow<'_, B> {
    fn as_ref(&self) -> &B {
        self
    }
}

impl<B: ?Sized + ToOwned> Default for Cow<'_, B>
where
    B::Owned: Default,
{
    fn default() -> Self {
        Cow::Owned(Default::default())
    }
}

impl<'b, B: ?Sized + ToOwned + PartialEq<C>, C: ?Sized + ToOwned> PartialEq<Cow<'b, C>> for Cow<'_, B> {
    fn eq(&self, other: &Cow<'b, C>) -> bool {
        **self == **other
    }
}

impl<B: ?Sized + ToOwned + Eq> Eq for Cow<'_, B> {}

impl<B: ?Sized + ToOwned + PartialOrd> PartialOrd for Cow<'_, B> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        B::partial_cmp(self, other)
    }
}

impl<B: ?Sized + ToOwned + Ord> Ord for Cow<'_, B> {
    fn cmp(&self, other: &Self) -> Ordering {
        B::cmp(self, other)
    }
}

impl<B: ?Sized + ToOwned + Hash> Hash for Cow<'_, B> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        B::hash(self, state)
    }
}

macro_rules! format_either {
    ($($Trait:ident),*) => {$(
        impl<B: ?Sized + ToOwned + fmt::$Trait> fmt::$Trait for Cow<'_, B>
        where
            B::Owned: fmt::$Trait,
        {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                match self {
                    Cow::Borrowed(data) => fmt::$Trait::fmt(data, f),
                    Cow::Owned(owned) => fmt::$Trait::fmt(owned, f),
                }
            }
        }
    )*};
}

format_either!(Debug, Display);

macro_rules! cow_from {
    ($([$($generics:tt)*] $Source:ty => $Data:ty: $Variant:ident;)*) => {$(
        impl<'a, $($generics)*> From<$Source> for Cow<'a, $Data> {
            fn from(data: $Source) -> Self {
                Cow::$Variant(data)
            }
        }
    )*};
}

cow_from! {
    [] &'a str => str: Borrowed;
    [] &'a String => str: Borrowed;
    [] String => str: Owned;
    [T: Clone] &'a [T] => [T]: Borrowed;
    [T: Clone, const N: usize] &'a [T; N] => [T]: Borrowed;
    [T: Clone] &'a Vec<T> => [T]: Borrowed;
    [T: Clone] Vec<T> => [T]: Owned;
}

macro_rules! cow_collect {
    ($([$($generics:tt)*] $Item:ty => $Data:ty;)*) => {$(
        impl<$($generics)*> FromIterator<$Item> for Cow<'_, $Data> {
            fn from_iter<I: IntoIterator<Item = $Item>>(items: I) -> Self {
                Cow::Owned(FromIterator::from_iter(items))
            }
        }
    )*};
}

cow_collect! {
    [] char => str;
    ['b] &'b str => str;
    [] String => str;
    [T: Clone] T => [T];
}

impl<'a> AddAssign<Cow<'a, str>> for Cow<'a, str> {
    fn add_assign(&mut self, tail: Cow<'a, str>) {
        if self.is_empty() {
            *self = tail;
        } else if !tail.is_empty() {
            self.to_mut().push_str(&tail);
        }
    }
}

impl<'a> AddAssign<&'a str> for Cow<'a, str> {
    fn add_assign(&mut self, tail: &'a str) {
        *self += Cow::Borrowed(tail);
    }
}

impl<'a> Add<Cow<'a, str>> for Cow<'a, str> {
    type Output = Self;

    fn add(mut self, tail: Cow<'a, str>) -> Self {
        self += tail;
        self
    }
}

impl<'a> Add<&'a str> for Cow<'a, str> {
    type Output = Self;

    fn add(self, tail: &'a str) -> Self {
        self + Cow::Borrowed(tail)
    }
}
