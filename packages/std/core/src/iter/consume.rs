//! The loops behind the longer consuming methods of `Iterator`.

use crate::cmp::Ordering::{self, Equal, Greater, Less};

pub(super) fn partition<I: Iterator, B: Default + Extend<I::Item>>(
    items: I,
    mut test: impl FnMut(&I::Item) -> bool,
) -> (B, B) {
    let (mut passed, mut failed) = (B::default(), B::default());
    for item in items {
        let side = if test(&item) { &mut passed } else { &mut failed };
        side.extend_one(item);
    }
    (passed, failed)
}

/// The last of the greatest items, or the first of the least.
pub(super) fn extreme<I: Iterator>(
    mut items: I,
    wants_greatest: bool,
    mut compare: impl FnMut(&I::Item, &I::Item) -> Ordering,
) -> Option<I::Item> {
    let Some(mut best) = items.next() else { return None };
    while let Some(item) = items.next() {
        if matches!(compare(&best, &item), Greater) != wants_greatest {
            best = item;
        }
    }
    Some(best)
}

/// `extreme` by keys, each computed once.
pub(super) fn extreme_by_key<I: Iterator, K: Ord>(
    mut items: I,
    wants_greatest: bool,
    mut key_of: impl FnMut(&I::Item) -> K,
) -> Option<I::Item> {
    let Some(mut best) = items.next() else { return None };
    let mut best_key = key_of(&best);
    while let Some(item) = items.next() {
        let key = key_of(&item);
        if matches!(K::cmp(&best_key, &key), Greater) != wants_greatest {
            best = item;
            best_key = key;
        }
    }
    Some(best)
}

/// The order of the first items that are not equal, or else of the lengths.
pub(super) fn compare<A: Iterator, B: Iterator>(
    mut left: A,
    mut right: B,
    mut order: impl FnMut(A::Item, B::Item) -> Option<Ordering>,
) -> Option<Ordering> {
    loop {
        match (left.next(), right.next()) {
            (None, None) => return Some(Equal),
            (None, Some(_)) => return Some(Less),
            (Some(_), None) => return Some(Greater),
            (Some(a), Some(b)) => match order(a, b) {
                Some(Equal) => {}
                verdict => return verdict,
            },
        }
    }
}

pub(super) fn is_sorted_by<I: Iterator>(mut items: I, mut in_order: impl FnMut(&I::Item, &I::Item) -> bool) -> bool {
    let Some(mut previous) = items.next() else { return true };
    for item in items {
        if !in_order(&previous, &item) {
            return false;
        }
        previous = item;
    }
    true
}
