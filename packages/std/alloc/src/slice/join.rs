//! The traits behind `concat` and `join`.

use core::borrow::Borrow;

use crate::string::String;
use crate::vec::Vec;

/// A slice of pieces that can be put end to end. `Item` only tells the impls apart.
#[doc(hidden)]
pub trait Concat<Item: ?Sized> {
    type Output;

    fn concat(pieces: &Self) -> Self::Output;
}

/// A slice of pieces that can be joined by a `Separator`.
#[doc(hidden)]
pub trait Join<Separator> {
    type Output;

    fn join(pieces: &Self, separator: Separator) -> Self::Output;
}

impl<T: Clone, V: Borrow<[T]>> Concat<T> for [V] {
    type Output = Vec<T>;

    fn concat(pieces: &Self) -> Vec<T> {
        join_slices(pieces, &[])
    }
}

impl<T: Clone, V: Borrow<[T]>> Join<&T> for [V] {
    type Output = Vec<T>;

    fn join(pieces: &Self, separator: &T) -> Vec<T> {
        join_slices(pieces, core::slice::from_ref(separator))
    }
}

impl<T: Clone, V: Borrow<[T]>> Join<&[T]> for [V] {
    type Output = Vec<T>;

    fn join(pieces: &Self, separator: &[T]) -> Vec<T> {
        join_slices(pieces, separator)
    }
}

impl<S: Borrow<str>> Concat<str> for [S] {
    type Output = String;

    fn concat(pieces: &Self) -> String {
        join_text(pieces, "")
    }
}

impl<S: Borrow<str>> Join<&str> for [S] {
    type Output = String;

    fn join(pieces: &Self, separator: &str) -> String {
        join_text(pieces, separator)
    }
}

fn join_slices<T: Clone, V: Borrow<[T]>>(pieces: &[V], separator: &[T]) -> Vec<T> {
    let mut joined = Vec::new();
    for index in 0..pieces.len() {
        if index > 0 {
            joined.extend_from_slice(separator);
        }
        joined.extend_from_slice(V::borrow(&pieces[index]));
    }
    joined
}

fn join_text<S: Borrow<str>>(pieces: &[S], separator: &str) -> String {
    let mut joined = String::new();
    for index in 0..pieces.len() {
        if index > 0 {
            joined.push_str(separator);
        }
        joined.push_str(S::borrow(&pieces[index]));
    }
    joined
}
