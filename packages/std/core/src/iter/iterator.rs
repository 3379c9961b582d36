//! The `Iterator` trait.

use super::adapters::*;
use super::{consume, Product, Sum};
use crate::cmp::Ordering::{self, Equal, Greater, Less};
use crate::ops::{ControlFlow, Try};

/// Declares methods that need `Self: Sized` and whose body is one expression.
macro_rules! provided {
    ($(
        $(#[$doc:meta])*
        fn $name:ident$(<$($Parameter:ident),*>)?($($parameters:tt)*) -> $Result:ty
            $(where [$($bounds:tt)*])? = $body:expr;
    )*) => {$(
        $(#[$doc])*
        #[inline]
        fn $name$(<$($Parameter),*>)?($($parameters)*) -> $Result where Self: Sized, $($($bounds)*)? {
            $body
        }
    )*};
}

/// A source of values, one at a time.
#[lang = "iterator"]
#[rustc_diagnostic_item = "Iterator"]
#[must_use = "iterators are lazy and do nothing unless consumed"]
#[diagnostic::on_unimplemented(message = "`{Self}` is not an iterator")]
pub trait Iterator {
    type Item;

    /// The next item, or `None` at the end.
    #[lang = "next"]
    fn next(&mut self) -> Option<Self::Item>;

    /// Bounds on the number of items that are left.
    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        (0, None)
    }

    /// Skips `n` items and returns the next.
    fn nth(&mut self, mut n: usize) -> Option<Self::Item> {
        while let Some(item) = self.next() {
            if n == 0 {
                return Some(item);
            }
            n -= 1;
        }
        None
    }

    provided! {
        /// Yields the first item and then every `step`th. Panics if `step` is 0.
        fn step_by(self, step: usize) -> StepBy<Self> = StepBy::new(self, step);
        /// Transforms each item.
        fn map<B, F>(self, f: F) -> Map<Self, F> where [F: FnMut(Self::Item) -> B] = Map { iter: self, f };
        /// Keeps the items that pass a test.
        fn filter<P>(self, predicate: P) -> Filter<Self, P> where [P: FnMut(&Self::Item) -> bool]
            = Filter { iter: self, predicate };
        /// Transforms each item, and keeps the results that are `Some`.
        fn filter_map<B, F>(self, f: F) -> FilterMap<Self, F> where [F: FnMut(Self::Item) -> Option<B>]
            = FilterMap { iter: self, f };
        /// Pairs each item with its index.
        fn enumerate(self) -> Enumerate<Self> = Enumerate { iter: self, count: 0 };
        /// Allows a look at the next item.
        fn peekable(self) -> Peekable<Self> = Peekable::new(self);
        /// Leaves out items until one fails a test.
        fn skip_while<P>(self, predicate: P) -> SkipWhile<Self, P> where [P: FnMut(&Self::Item) -> bool]
            = SkipWhile { iter: self, predicate, has_started: false };
        /// Ends at the first item that fails a test.
        fn take_while<P>(self, predicate: P) -> TakeWhile<Self, P> where [P: FnMut(&Self::Item) -> bool]
            = TakeWhile { iter: self, predicate, has_ended: false };
        /// Transforms each item, and ends at the first `None`.
        fn map_while<B, P>(self, predicate: P) -> MapWhile<Self, P> where [P: FnMut(Self::Item) -> Option<B>]
            = MapWhile { iter: self, predicate };
        /// Leaves out the first `n` items.
        fn skip(self, n: usize) -> Skip<Self> = Skip { iter: self, n };
        /// Ends after `n` items.
        fn take(self, n: usize) -> Take<Self> = Take { iter: self, n };
        /// `map_while` with a state that the closure may change.
        fn scan<St, B, F>(self, state: St, f: F) -> Scan<Self, St, F> where [F: FnMut(&mut St, Self::Item) -> Option<B>]
            = Scan { iter: self, state, f };
        /// Turns each item into a sequence, and joins those.
        fn flat_map<U, F>(self, f: F) -> FlatMap<Self, U, F> where [U: IntoIterator, F: FnMut(Self::Item) -> U]
            = FlatMap::new(self, f);
        /// Joins the items, which are sequences.
        fn flatten(self) -> Flatten<Self> where [Self::Item: IntoIterator] = Flatten::new(self);
        /// Returns `None` for ever after the first `None`.
        fn fuse(self) -> Fuse<Self> = Fuse::new(self);
        /// Shows each item to `f` as it passes.
        fn inspect<F>(self, f: F) -> Inspect<Self, F> where [F: FnMut(&Self::Item)] = Inspect { iter: self, f };
        /// Yields the items from the back.
        fn rev(self) -> Rev<Self> where [Self: DoubleEndedIterator] = Rev { iter: self };
        /// Starts again at each end.
        fn cycle(self) -> Cycle<Self> where [Self: Clone] = Cycle::new(self);
    }

    /// Copies what the items refer to.
    #[inline]
    fn copied<'a, T: Copy + 'a>(self) -> Copied<Self>
    where
        Self: Sized + Iterator<Item = &'a T>,
    {
        Copied { it: self }
    }

    /// Clones what the items refer to.
    #[inline]
    fn cloned<'a, T: Clone + 'a>(self) -> Cloned<Self>
    where
        Self: Sized + Iterator<Item = &'a T>,
    {
        Cloned { it: self }
    }

    /// Combines all items into one value, starting from `initial`.
    #[inline]
    fn fold<B, F>(mut self, initial: B, mut f: F) -> B
    where
        Self: Sized,
        F: FnMut(B, Self::Item) -> B,
    {
        let mut result = initial;
        while let Some(item) = self.next() {
            result = f(result, item);
        }
        result
    }

    /// `fold` that stops at the first failure.
    fn try_fold<B, F, R>(&mut self, initial: B, mut f: F) -> R
    where
        Self: Sized,
        F: FnMut(B, Self::Item) -> R,
        R: Try<Output = B>,
    {
        let mut result = initial;
        while let Some(item) = self.next() {
            match f(result, item).branch() {
                ControlFlow::Continue(value) => result = value,
                ControlFlow::Break(residual) => return R::from_residual(residual),
            }
        }
        R::from_output(result)
    }

    /// Calls `f` with each item.
    #[inline]
    fn for_each<F>(self, mut f: F)
    where
        Self: Sized,
        F: FnMut(Self::Item),
    {
        self.fold((), move |(), item| f(item))
    }

    /// The number of items.
    fn count(self) -> usize
    where
        Self: Sized,
    {
        self.fold(0, |count, _| count + 1)
    }

    /// The last item.
    fn last(self) -> Option<Self::Item>
    where
        Self: Sized,
    {
        self.fold(None, |_, item| Some(item))
    }

    /// Tells whether every item passes a test, stopping at the first that does not.
    fn all<F>(&mut self, mut test: F) -> bool
    where
        Self: Sized,
        F: FnMut(Self::Item) -> bool,
    {
        while let Some(item) = self.next() {
            if !test(item) {
                return false;
            }
        }
        true
    }

    /// Tells whether an item passes a test, stopping at the first that does.
    fn any<F>(&mut self, mut test: F) -> bool
    where
        Self: Sized,
        F: FnMut(Self::Item) -> bool,
    {
        while let Some(item) = self.next() {
            if test(item) {
                return true;
            }
        }
        false
    }

    /// The first item that passes a test.
    fn find<P>(&mut self, mut predicate: P) -> Option<Self::Item>
    where
        Self: Sized,
        P: FnMut(&Self::Item) -> bool,
    {
        while let Some(item) = self.next() {
            if predicate(&item) {
                return Some(item);
            }
        }
        None
    }

    /// The first `Some` that `f` makes of an item.
    fn find_map<B, F>(&mut self, mut f: F) -> Option<B>
    where
        Self: Sized,
        F: FnMut(Self::Item) -> Option<B>,
    {
        while let Some(item) = self.next() {
            if let Some(found) = f(item) {
                return Some(found);
            }
        }
        None
    }

    /// The index of the first item that passes a test.
    fn position<P>(&mut self, mut predicate: P) -> Option<usize>
    where
        Self: Sized,
        P: FnMut(Self::Item) -> bool,
    {
        let mut index = 0;
        while let Some(item) = self.next() {
            if predicate(item) {
                return Some(index);
            }
            index += 1;
        }
        None
    }

    /// The index of the last item that passes a test.
    fn rposition<P>(&mut self, mut predicate: P) -> Option<usize>
    where
        P: FnMut(Self::Item) -> bool,
        Self: Sized + ExactSizeIterator + DoubleEndedIterator,
    {
        let mut index = Self::len(self);
        while let Some(item) = self.next_back() {
            index -= 1;
            if predicate(item) {
                return Some(index);
            }
        }
        None
    }

    provided! {
        /// Borrows the iterator, so that an adapter does not use it up.
        fn by_ref(&mut self) -> &mut Self = self;
        /// Goes on with `other` at the end.
        fn chain<U>(self, other: U) -> Chain<Self, U::IntoIter> where [U: IntoIterator<Item = Self::Item>]
            = Chain::new(self, other.into_iter());
        /// Pairs the items with those of `other`, until either ends.
        fn zip<U>(self, other: U) -> Zip<Self, U::IntoIter> where [U: IntoIterator]
            = Zip { a: self, b: other.into_iter() };

        /// Builds a collection of the items.
        #[must_use = "if you really need to exhaust the iterator, consider `.for_each(drop)` instead"]
        fn collect<B>(self) -> B where [B: FromIterator<Self::Item>] = B::from_iter(self);
        /// Collects the items that pass a test, and those that do not.
        fn partition<B, F>(self, test: F) -> (B, B)
            where [B: Default + Extend<Self::Item>, F: FnMut(&Self::Item) -> bool] = consume::partition(self, test);
        /// Collects the halves of pairs separately.
        fn unzip<A, B, FromA, FromB>(self) -> (FromA, FromB)
            where [FromA: Default + Extend<A>, FromB: Default + Extend<B>, Self: Iterator<Item = (A, B)>]
            = FromIterator::from_iter(self);

        /// `for_each` that stops at the first failure.
        fn try_for_each<F, R>(&mut self, mut f: F) -> R where [F: FnMut(Self::Item) -> R, R: Try<Output = ()>]
            = self.try_fold((), move |(), item| f(item));
        /// `fold` that starts from the first item.
        fn reduce<F>(mut self, f: F) -> Option<Self::Item> where [F: FnMut(Self::Item, Self::Item) -> Self::Item]
            = match self.next() {
                Some(first) => Some(self.fold(first, f)),
                None => None,
            };
        fn sum<S>(self) -> S where [S: Sum<Self::Item>] = S::sum(self);
        fn product<P>(self) -> P where [P: Product<Self::Item>] = P::product(self);

        /// The greatest item, or the last of several.
        fn max(self) -> Option<Self::Item> where [Self::Item: Ord] = consume::extreme(self, true, Ord::cmp);
        /// The least item, or the first of several.
        fn min(self) -> Option<Self::Item> where [Self::Item: Ord] = consume::extreme(self, false, Ord::cmp);
        fn max_by<F>(self, compare: F) -> Option<Self::Item> where [F: FnMut(&Self::Item, &Self::Item) -> Ordering]
            = consume::extreme(self, true, compare);
        fn min_by<F>(self, compare: F) -> Option<Self::Item> where [F: FnMut(&Self::Item, &Self::Item) -> Ordering]
            = consume::extreme(self, false, compare);
        fn max_by_key<B, F>(self, key: F) -> Option<Self::Item> where [B: Ord, F: FnMut(&Self::Item) -> B]
            = consume::extreme_by_key(self, true, key);
        fn min_by_key<B, F>(self, key: F) -> Option<Self::Item> where [B: Ord, F: FnMut(&Self::Item) -> B]
            = consume::extreme_by_key(self, false, key);

        /// Compares two sequences as a dictionary would.
        fn cmp<I>(self, other: I) -> Ordering where [I: IntoIterator<Item = Self::Item>, Self::Item: Ord]
            = consume::compare(self, other.into_iter(), |a, b| Some(Ord::cmp(&a, &b))).unwrap_or(Equal);
        fn partial_cmp<I>(self, other: I) -> Option<Ordering> where [I: IntoIterator, Self::Item: PartialOrd<I::Item>]
            = consume::compare(self, other.into_iter(), |a, b| PartialOrd::partial_cmp(&a, &b));
        fn eq<I>(self, other: I) -> bool where [I: IntoIterator, Self::Item: PartialEq<I::Item>]
            = matches!(consume::compare(self, other.into_iter(), |a, b| (a == b).then_some(Equal)), Some(Equal));
        fn ne<I>(self, other: I) -> bool where [I: IntoIterator, Self::Item: PartialEq<I::Item>] = !self.eq(other);
        fn lt<I>(self, other: I) -> bool where [I: IntoIterator, Self::Item: PartialOrd<I::Item>]
            = matches!(self.partial_cmp(other), Some(Less));
        fn le<I>(self, other: I) -> bool where [I: IntoIterator, Self::Item: PartialOrd<I::Item>]
            = matches!(self.partial_cmp(other), Some(Less | Equal));
        fn gt<I>(self, other: I) -> bool where [I: IntoIterator, Self::Item: PartialOrd<I::Item>]
            = matches!(self.partial_cmp(other), Some(Greater));
        fn ge<I>(self, other: I) -> bool where [I: IntoIterator, Self::Item: PartialOrd<I::Item>]
            = matches!(self.partial_cmp(other), Some(Greater | Equal));

        /// Tells whether no item is greater than the next.
        fn is_sorted(self) -> bool where [Self::Item: PartialOrd] = self.is_sorted_by(|a, b| *a <= *b);
        /// Tells whether each item and the next pass a test.
        fn is_sorted_by<F>(self, in_order: F) -> bool where [F: FnMut(&Self::Item, &Self::Item) -> bool]
            = consume::is_sorted_by(self, in_order);
        fn is_sorted_by_key<F, K>(self, key: F) -> bool where [F: FnMut(Self::Item) -> K, K: PartialOrd]
            = self.map(key).is_sorted();
    }
}

impl<I: Iterator + ?Sized> Iterator for &mut I {
    type Item = I::Item;

    #[inline]
    fn next(&mut self) -> Option<I::Item> {
        I::next(self)
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        I::size_hint(self)
    }

    fn nth(&mut self, n: usize) -> Option<I::Item> {
        I::nth(self, n)
    }
}
