//! Macros that repeat an impl over a family of types.

/// Calls a macro with every integer type, after any tokens that are given.
macro_rules! with_integers {
    ($callback:ident $($before:tt)*) => {
        $callback! { $($before)* u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize }
    };
}

/// Calls a macro with every integer and floating-point type, after any tokens that are given.
macro_rules! with_numbers {
    ($callback:ident $($before:tt)*) => {
        $callback! { $($before)* u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize f32 f64 }
    };
}

/// Calls a macro for each tuple length up to twelve, with the length and each element's type parameter and index.
macro_rules! with_tuples {
    ($callback:ident) => {
        $callback! { 1: A 0 }
        $callback! { 2: A 0 B 1 }
        $callback! { 3: A 0 B 1 C 2 }
        $callback! { 4: A 0 B 1 C 2 D 3 }
        $callback! { 5: A 0 B 1 C 2 D 3 E 4 }
        $callback! { 6: A 0 B 1 C 2 D 3 E 4 F 5 }
        $callback! { 7: A 0 B 1 C 2 D 3 E 4 F 5 G 6 }
        $callback! { 8: A 0 B 1 C 2 D 3 E 4 F 5 G 6 H 7 }
        $callback! { 9: A 0 B 1 C 2 D 3 E 4 F 5 G 6 H 7 I 8 }
        $callback! { 10: A 0 B 1 C 2 D 3 E 4 F 5 G 6 H 7 I 8 J 9 }
        $callback! { 11: A 0 B 1 C 2 D 3 E 4 F 5 G 6 H 7 I 8 J 9 K 10 }
        $callback! { 12: A 0 B 1 C 2 D 3 E 4 F 5 G 6 H 7 I 8 J 9 K 10 L 11 }
    };
}

/// Implements `Debug` as a struct's name with the listed fields, leaving out the others (closures, mostly).
macro_rules! debug_fields {
    ([$($generics:tt)*] $Type:ty, $name:expr $(, $field:ident)*) => {
        impl<$($generics)*> crate::fmt::Debug for $Type {
            fn fmt(&self, f: &mut crate::fmt::Formatter<'_>) -> crate::fmt::Result {
                f.debug_struct_fields_finish($name, &[$(stringify!($field)),*], &[$(&self.$field),*])
            }
        }
    };
}

/// Implements `Display` with a fixed message, and `Error`.
macro_rules! simple_error {
    ($Type:ty, $message:literal) => {
        impl crate::fmt::Display for $Type {
            fn fmt(&self, f: &mut crate::fmt::Formatter<'_>) -> crate::fmt::Result {
                f.pad($message)
            }
        }

        impl crate::error::Error for $Type {}
    };
}

/// Implements the iterator traits for a struct whose field `inner` is an `Option` of the only item.
macro_rules! iterator_of_one {
    ([$($generics:tt)*] $Type:ty, $Item:ty) => {
        impl<$($generics)*> Iterator for $Type {
            type Item = $Item;

            #[inline]
            fn next(&mut self) -> Option<$Item> {
                self.inner.take()
            }

            #[inline]
            fn size_hint(&self) -> (usize, Option<usize>) {
                let len = self.inner.is_some() as usize;
                (len, Some(len))
            }
        }

        impl<$($generics)*> DoubleEndedIterator for $Type {
            #[inline]
            fn next_back(&mut self) -> Option<$Item> {
                self.inner.take()
            }
        }

        impl<$($generics)*> ExactSizeIterator for $Type {}

        impl<$($generics)*> crate::iter::FusedIterator for $Type {}
    };
}

/// Defines the three iterators of `Option` or `Result`, given how to get an `Option` of the value.
macro_rules! iterators_of_one {
    ([$($Parameter:ident),*] $Container:ty, |$container:ident| $value:expr) => {
        /// Yields a reference to the value, if there is one.
        #[derive(Debug)]
        pub struct Iter<'a, T: 'a> {
            inner: Option<&'a T>,
        }

        /// Yields a mutable reference to the value, if there is one.
        #[derive(Debug)]
        pub struct IterMut<'a, T: 'a> {
            inner: Option<&'a mut T>,
        }

        /// Yields the value, if there is one.
        #[derive(Clone, Debug)]
        pub struct IntoIter<T> {
            inner: Option<T>,
        }

        iterator_of_one!(['a, T] Iter<'a, T>, &'a T);
        iterator_of_one!(['a, T] IterMut<'a, T>, &'a mut T);
        iterator_of_one!([T] IntoIter<T>, T);

        impl<T> Clone for Iter<'_, T> {
            fn clone(&self) -> Self {
                Iter { inner: self.inner }
            }
        }

        impl<$($Parameter),*> IntoIterator for $Container {
            type Item = T;
            type IntoIter = IntoIter<T>;

            #[inline]
            fn into_iter(self) -> IntoIter<T> {
                let $container = self;
                IntoIter { inner: $value }
            }
        }

        impl<'a, $($Parameter),*> IntoIterator for &'a $Container {
            type Item = &'a T;
            type IntoIter = Iter<'a, T>;

            fn into_iter(self) -> Iter<'a, T> {
                self.iter()
            }
        }

        impl<'a, $($Parameter),*> IntoIterator for &'a mut $Container {
            type Item = &'a mut T;
            type IntoIter = IterMut<'a, T>;

            fn into_iter(self) -> IterMut<'a, T> {
                self.iter_mut()
            }
        }
    };
}

/// `?` for `fmt::Result`. It instantiates no `Try` methods, which every program that prints would pay for.
macro_rules! try_fmt {
    ($result:expr) => {
        if let Err(error) = $result {
            return Err(error);
        }
    };
}

/// Implements `Iterator`, and if asked `DoubleEndedIterator`, by passing the calls on to the field `inner`.
macro_rules! forward_iterator {
    ([$($generics:tt)*] $Type:ty => $Item:ty) => {
        impl<$($generics)*> Iterator for $Type {
            type Item = $Item;

            #[inline]
            fn next(&mut self) -> Option<$Item> {
                self.inner.next()
            }

            #[inline]
            fn size_hint(&self) -> (usize, Option<usize>) {
                self.inner.size_hint()
            }

            fn nth(&mut self, n: usize) -> Option<$Item> {
                self.inner.nth(n)
            }

            fn count(self) -> usize {
                self.inner.count()
            }
        }
    };
    ([$($generics:tt)*] $Type:ty => $Item:ty, double_ended) => {
        forward_iterator!([$($generics)*] $Type => $Item);

        impl<$($generics)*> DoubleEndedIterator for $Type {
            #[inline]
            fn next_back(&mut self) -> Option<$Item> {
                self.inner.next_back()
            }
        }
    };
}

/// `?` for `Option`, which instantiates no `Try` methods.
macro_rules! some {
    ($option:expr) => {
        match $option {
            Some(value) => value,
            None => return None,
        }
    };
}

/// Defines small public `const fn`s whose body is one expression.
macro_rules! methods {
    ($($(#[$attribute:meta])* fn $name:ident($($parameters:tt)*) -> $Result:ty = $body:expr;)*) => {$(
        $(#[$attribute])*
        #[inline]
        #[must_use]
        pub const fn $name($($parameters)*) -> $Result {
            $body
        }
    )*};
}
