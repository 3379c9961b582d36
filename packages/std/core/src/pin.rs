//! Pointers whose target never moves again.

use crate::cmp::Ordering;
use crate::fmt;
use crate::hash::{Hash, Hasher};
use crate::ops::{CoerceUnsized, Deref, DerefMut, DispatchFromDyn, LegacyReceiver};

pub use crate::__pin as pin;

/// Pins a value where it is, for the rest of the enclosing block.
#[doc(hidden)]
#[macro_export]
macro_rules! __pin {
    ($value:expr $(,)?) => {
        $crate::pin::Pin::<&mut _> { __pointer: &mut { $value } }
    };
}

/// A pointer that promises that its target stays in place until it is dropped, unless that is `Unpin`.
#[lang = "pin"]
#[fundamental]
#[repr(transparent)]
#[derive(Copy, Clone)]
pub struct Pin<Ptr> {
    /// Public so that `pin!` can be a struct literal, whose temporaries a `let` keeps alive.
    #[doc(hidden)]
    pub __pointer: Ptr,
}

impl<Ptr: Deref> Pin<Ptr>
where
    Ptr::Target: Unpin,
{
    #[inline]
    pub const fn new(pointer: Ptr) -> Pin<Ptr> {
        Pin { __pointer: pointer }
    }

    #[inline]
    #[rustc_allow_const_fn_unstable(const_precise_live_drops)]
    pub const fn into_inner(pin: Pin<Ptr>) -> Ptr {
        pin.__pointer
    }
}

impl<Ptr: Deref> Pin<Ptr> {
    /// Pins the target. The caller must see to it that it never moves.
    #[inline]
    pub const unsafe fn new_unchecked(pointer: Ptr) -> Pin<Ptr> {
        Pin { __pointer: pointer }
    }

    /// Takes the pointer out. The caller must go on treating its target as pinned.
    #[inline]
    #[rustc_allow_const_fn_unstable(const_precise_live_drops)]
    pub const unsafe fn into_inner_unchecked(pin: Pin<Ptr>) -> Ptr {
        pin.__pointer
    }

    #[inline]
    pub fn as_ref(&self) -> Pin<&Ptr::Target> {
        Pin { __pointer: &*self.__pointer }
    }
}

impl<Ptr: DerefMut> Pin<Ptr> {
    #[inline]
    pub fn as_mut(&mut self) -> Pin<&mut Ptr::Target> {
        Pin { __pointer: &mut *self.__pointer }
    }

    /// Goes from a pinned reference to this pointer to one to its target.
    pub fn as_deref_mut(self: Pin<&mut Self>) -> Pin<&mut Ptr::Target> {
        self.__pointer.as_mut()
    }

    /// Drops the target in place and stores another.
    pub fn set(&mut self, value: Ptr::Target)
    where
        Ptr::Target: Sized,
    {
        *self.__pointer = value;
    }
}

impl<'a, T: ?Sized> Pin<&'a T> {
    /// Narrows to a part, which must stay in place as long as the whole does.
    pub unsafe fn map_unchecked<U: ?Sized, F: FnOnce(&T) -> &U>(self, f: F) -> Pin<&'a U> {
        Pin { __pointer: f(self.__pointer) }
    }

    #[inline]
    pub const fn get_ref(self) -> &'a T {
        self.__pointer
    }
}

impl<'a, T: ?Sized> Pin<&'a mut T> {
    #[inline]
    pub const fn into_ref(self) -> Pin<&'a T> {
        Pin { __pointer: self.__pointer }
    }

    #[inline]
    pub const fn get_mut(self) -> &'a mut T
    where
        T: Unpin,
    {
        self.__pointer
    }

    /// A plain reference, through which the caller must not move the target.
    #[inline]
    pub const unsafe fn get_unchecked_mut(self) -> &'a mut T {
        self.__pointer
    }

    /// Narrows to a part, which must stay in place as long as the whole does.
    pub unsafe fn map_unchecked_mut<U: ?Sized, F: FnOnce(&mut T) -> &mut U>(self, f: F) -> Pin<&'a mut U> {
        Pin { __pointer: f(self.__pointer) }
    }
}

impl<T: ?Sized> Pin<&'static T> {
    pub const fn static_ref(reference: &'static T) -> Pin<&'static T> {
        Pin { __pointer: reference }
    }
}

impl<T: ?Sized> Pin<&'static mut T> {
    pub const fn static_mut(reference: &'static mut T) -> Pin<&'static mut T> {
        Pin { __pointer: reference }
    }
}

impl<Ptr: Deref> Deref for Pin<Ptr> {
    type Target = Ptr::Target;

    #[inline]
    fn deref(&self) -> &Ptr::Target {
        &*self.__pointer
    }
}

impl<Ptr: DerefMut> DerefMut for Pin<Ptr>
where
    Ptr::Target: Unpin,
{
    #[inline]
    fn deref_mut(&mut self) -> &mut Ptr::Target {
        &mut *self.__pointer
    }
}

impl<Ptr: LegacyReceiver> LegacyReceiver for Pin<Ptr> {}
impl<Ptr: CoerceUnsized<U>, U> CoerceUnsized<Pin<U>> for Pin<Ptr> {}
impl<Ptr: DispatchFromDyn<U>, U> DispatchFromDyn<Pin<U>> for Pin<Ptr> {}

impl<Ptr: Deref, Other: Deref> PartialEq<Pin<Other>> for Pin<Ptr>
where
    Ptr::Target: PartialEq<Other::Target>,
{
    fn eq(&self, other: &Pin<Other>) -> bool {
        **self == **other
    }
}

impl<Ptr: Deref> Eq for Pin<Ptr> where Ptr::Target: Eq {}

impl<Ptr: Deref, Other: Deref> PartialOrd<Pin<Other>> for Pin<Ptr>
where
    Ptr::Target: PartialOrd<Other::Target>,
{
    fn partial_cmp(&self, other: &Pin<Other>) -> Option<Ordering> {
        PartialOrd::partial_cmp(&**self, &**other)
    }
}

impl<Ptr: Deref> Ord for Pin<Ptr>
where
    Ptr::Target: Ord,
{
    fn cmp(&self, other: &Self) -> Ordering {
        Ord::cmp(&**self, &**other)
    }
}

impl<Ptr: Deref> Hash for Pin<Ptr>
where
    Ptr::Target: Hash,
{
    fn hash<H: Hasher>(&self, state: &mut H) {
        Hash::hash(&**self, state)
    }
}

macro_rules! format_as_pointer_does {
    ($($Trait:ident)*) => {$(
        impl<Ptr: fmt::$Trait> fmt::$Trait for Pin<Ptr> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                Ptr::fmt(&self.__pointer, f)
            }
        }
    )*};
}

format_as_pointer_does!(Debug Display Pointer);
