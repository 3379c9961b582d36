//! Iterators that wrap other iterators.

mod combine;
mod count;
mod filter;
mod flatten;
mod map;
mod order;
mod peekable;
mod residual;

pub use self::combine::{chain, zip, Chain, Zip};
pub use self::count::{Enumerate, Skip, StepBy, Take};
pub use self::filter::{Filter, FilterMap, MapWhile, Scan, SkipWhile, TakeWhile};
pub use self::flatten::{FlatMap, Flatten};
pub use self::map::{Cloned, Copied, Inspect, Map};
pub use self::order::{Cycle, Fuse, Rev};
pub use self::peekable::Peekable;
pub(crate) use self::residual::until_residual;

type SizeHint = (usize, Option<usize>);

/// The size of one sequence followed by another.
#[inline]
fn add_hints(first: SizeHint, second: SizeHint) -> SizeHint {
    let upper = match (first.1, second.1) {
        (Some(first), Some(second)) => first.checked_add(second),
        _ => None,
    };
    (first.0.saturating_add(second.0), upper)
}

/// The size of the shorter of two sequences.
#[inline]
fn shorter_hint(first: SizeHint, second: SizeHint) -> SizeHint {
    let upper = match (first.1, second.1) {
        (Some(first), Some(second)) => Some(if first < second { first } else { second }),
        (upper, None) | (None, upper) => upper,
    };
    (if first.0 < second.0 { first.0 } else { second.0 }, upper)
}

/// The size of an iterator that may have been dropped.
#[inline]
fn hint_of<I: Iterator>(iter: &Option<I>) -> SizeHint {
    match iter {
        Some(iter) => iter.size_hint(),
        None => (0, Some(0)),
    }
}
