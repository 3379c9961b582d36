//! Sums and products of iterators.

/// What `Iterator::sum` can make of `A`s.
#[diagnostic::on_unimplemented(
    message = "a value of type `{Self}` cannot be made by summing an iterator over elements of type `{A}`"
)]
pub trait Sum<A = Self>: Sized {
    fn sum<I: Iterator<Item = A>>(items: I) -> Self;
}

/// What `Iterator::product` can make of `A`s.
#[diagnostic::on_unimplemented(
    message = "a value of type `{Self}` cannot be made by multiplying an iterator over elements of type `{A}`"
)]
pub trait Product<A = Self>: Sized {
    fn product<I: Iterator<Item = A>>(items: I) -> Self;
}

macro_rules! accumulate {
    (@one $Trait:ident $method:ident $op:tt $identity:expr, $T:ty, $Item:ty, [$($lifetime:tt)?] $($deref:tt)?) => {
        impl<$($lifetime)?> $Trait<$Item> for $T {
            fn $method<I: Iterator<Item = $Item>>(items: I) -> $T {
                #[inline]
                #[rustc_inherit_overflow_checks]
                fn step<$($lifetime)?>(total: $T, item: $Item) -> $T {
                    total $op $($deref)? item
                }
                items.fold($identity, step)
            }
        }
    };
    ($zero:expr, $one:expr; $($T:ty)*) => {$(
        accumulate!(@one Sum sum + $zero, $T, $T, []);
        accumulate!(@one Sum sum + $zero, $T, &'a $T, ['a] *);
        accumulate!(@one Product product * $one, $T, $T, []);
        accumulate!(@one Product product * $one, $T, &'a $T, ['a] *);
    )*};
}

with_integers!(accumulate 0, 1;);
// Negative zero is the identity of addition: `-0.0 + 0.0` is `0.0`.
accumulate!(-0.0, 1.0; f32 f64);
