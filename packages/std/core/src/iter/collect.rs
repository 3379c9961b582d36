//! Going from collections to iterators and back.

/// Something that a `for` loop can go through.
#[rustc_diagnostic_item = "IntoIterator"]
#[rustc_skip_during_method_dispatch(array, boxed_slice)]
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an iterator",
    note = "to count up to a number, write `0..n`; to go through text, call `.chars()` or `.bytes()`"
)]
pub trait IntoIterator {
    type Item;
    type IntoIter: Iterator<Item = Self::Item>;

    #[lang = "into_iter"]
    fn into_iter(self) -> Self::IntoIter;
}

impl<I: Iterator> IntoIterator for I {
    type Item = I::Item;
    type IntoIter = I;

    #[inline]
    fn into_iter(self) -> I {
        self
    }
}

/// Something that `collect` can build.
#[rustc_diagnostic_item = "FromIterator"]
#[diagnostic::on_unimplemented(
    message = "a value of type `{Self}` cannot be built from an iterator over elements of type `{A}`"
)]
pub trait FromIterator<A>: Sized {
    fn from_iter<T: IntoIterator<Item = A>>(items: T) -> Self;
}

/// A collection that items can be added to.
pub trait Extend<A> {
    fn extend<T: IntoIterator<Item = A>>(&mut self, items: T);

    #[doc(hidden)]
    fn extend_one(&mut self, item: A) {
        self.extend(Some(item));
    }
}

impl FromIterator<()> for () {
    fn from_iter<I: IntoIterator<Item = ()>>(items: I) {
        for () in items {}
    }
}

impl Extend<()> for () {
    fn extend<I: IntoIterator<Item = ()>>(&mut self, items: I) {
        for () in items {}
    }
}

/// A tuple of collections takes tuples of items, one part each. Each step leaves out the first triple of names.
macro_rules! tuple_collections {
    () => {};
    ($First:ident $FirstPart:ident $first:ident $($T:ident $Part:ident $part:ident)*) => {
        tuple_collections!(@impl $First $FirstPart $first $($T $Part $part)*);
        tuple_collections!($($T $Part $part)*);
    };
    (@impl $($T:ident $Part:ident $part:ident)+) => {
        impl<$($T,)+ $($Part: Extend<$T>),+> Extend<($($T,)+)> for ($($Part,)+) {
            #[allow(non_snake_case)]
            fn extend<Items: IntoIterator<Item = ($($T,)+)>>(&mut self, items: Items) {
                let ($($part,)+) = self;
                for ($($T,)+) in items {
                    $($part.extend_one($T);)+
                }
            }
        }

        impl<$($T,)+ $($Part: Default + Extend<$T>),+> FromIterator<($($T,)+)> for ($($Part,)+) {
            fn from_iter<Items: IntoIterator<Item = ($($T,)+)>>(items: Items) -> Self {
                let mut collections = ($($Part::default(),)+);
                <Self as Extend<($($T,)+)>>::extend(&mut collections, items);
                collections
            }
        }
    };
}

tuple_collections! {
    A IntoA a B IntoB b C IntoC c D IntoD d E IntoE e F IntoF f
    G IntoG g H IntoH h I IntoI i J IntoJ j K IntoK k L IntoL l
}
