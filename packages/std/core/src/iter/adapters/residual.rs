//! Consuming an iterator of `Option`s or `Result`s up to its first failure.

use super::SizeHint;
use crate::ops::{ControlFlow, Try};

/// Yields the successes of `iter`, and ends at a failure, which it stores.
pub(crate) struct Successes<'a, I, R> {
    iter: I,
    residual: &'a mut Option<R>,
}

/// The result of `consume` on the successes, unless it came upon a failure.
pub(crate) fn until_residual<I, R, Out, F>(iter: I, consume: F) -> Out
where
    I: Iterator,
    Out: Try<Residual = R>,
    F: FnOnce(Successes<'_, I, R>) -> Out::Output,
{
    let mut residual = None;
    let output = consume(Successes { iter, residual: &mut residual });
    match residual {
        Some(residual) => Out::from_residual(residual),
        None => Out::from_output(output),
    }
}

impl<I: Iterator<Item = T>, T: Try<Residual = R>, R> Iterator for Successes<'_, I, R> {
    type Item = T::Output;

    #[inline]
    fn next(&mut self) -> Option<T::Output> {
        match some!(self.iter.next()).branch() {
            ControlFlow::Continue(value) => Some(value),
            ControlFlow::Break(residual) => {
                *self.residual = Some(residual);
                None
            }
        }
    }

    fn size_hint(&self) -> SizeHint {
        (0, if self.residual.is_some() { Some(0) } else { self.iter.size_hint().1 })
    }
}
