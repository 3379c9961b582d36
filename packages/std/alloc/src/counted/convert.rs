//! Conversions into and between counted pointers.

macro_rules! counted_conversions {
    ($Name:ident, $Any:ty) => {
        impl<T> From<T> for $Name<T> {
            fn from(value: T) -> Self {
                $Name::new(value)
            }
        }

        impl<T: ?Sized> From<Box<T>> for $Name<T> {
            fn from(boxed: Box<T>) -> Self {
                // SAFETY: the value moves out, and the box is freed without dropping it.
                unsafe {
                    let boxed = Box::from_raw(Box::into_raw(boxed) as *mut mem::ManuallyDrop<T>);
                    $Name::from_shared(Shared::copy_of(&raw const *boxed as *const T))
                }
            }
        }

        counted_conversions! { @through_box $Name:
            [T] Vec<T> => [T];
            [T: Clone] &[T] => [T];
            [T: Clone] &mut [T] => [T];
            [T, const N: usize] [T; N] => [T];
            [] String => str;
            [] &str => str;
            [] &mut str => str;
            [] &core::ffi::CStr => core::ffi::CStr;
            [] crate::ffi::CString => core::ffi::CStr;
        }

        impl<'a, B: ToOwned + ?Sized> From<Cow<'a, B>> for $Name<B>
        where
            $Name<B>: From<&'a B> + From<B::Owned>,
        {
            fn from(data: Cow<'a, B>) -> Self {
                match data {
                    Cow::Borrowed(data) => <Self as From<&'a B>>::from(data),
                    Cow::Owned(data) => <Self as From<B::Owned>>::from(data),
                }
            }
        }

        impl From<$Name<str>> for $Name<[u8]> {
            fn from(text: $Name<str>) -> Self {
                // SAFETY: a `str` is laid out as its bytes.
                unsafe { $Name::from_raw($Name::into_raw(text) as *const [u8]) }
            }
        }

        impl<T, const N: usize> TryFrom<$Name<[T]>> for $Name<[T; N]> {
            type Error = $Name<[T]>;

            fn try_from(items: $Name<[T]>) -> Result<Self, $Name<[T]>> {
                if items.len() != N {
                    return Err(items);
                }
                // SAFETY: a slice of `N` elements is laid out as the array.
                Ok(unsafe { $Name::from_raw($Name::into_raw(items) as *const [T; N]) })
            }
        }

        impl<T> FromIterator<T> for $Name<[T]> {
            fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
                Self::from(Vec::from_iter(items))
            }
        }

        impl<T: Default> Default for $Name<T> {
            fn default() -> Self {
                $Name::new(T::default())
            }
        }

        impl<T: ?Sized> Default for Pin<$Name<T>>
        where
            $Name<T>: Default,
        {
            fn default() -> Self {
                // SAFETY: the value is new, and no other pointer to it can be had unpinned.
                unsafe { Pin::new_unchecked($Name::default()) }
            }
        }

        impl<T> Default for $Name<[T]> {
            fn default() -> Self {
                Self::from(Vec::<T>::new())
            }
        }

        impl Default for $Name<str> {
            fn default() -> Self {
                Self::from("")
            }
        }

        impl $Name<$Any> {
            /// The pointer with its concrete type, if that is `T`.
            pub fn downcast<T: core::any::Any>(self) -> Result<$Name<T>, Self> {
                if !(*self).is::<T>() {
                    return Err(self);
                }
                // SAFETY: the value is a `T`.
                Ok(unsafe { $Name::from_raw(Self::into_raw(self) as *const T) })
            }
        }
    };
    (@through_box $Name:ident: $([$($generics:tt)*] $Source:ty => $Target:ty;)*) => {$(
        impl<$($generics)*> From<$Source> for $Name<$Target> {
            fn from(source: $Source) -> Self {
                let boxed: Box<$Target> = source.into();
                Self::from(boxed)
            }
        }
    )*};
}
