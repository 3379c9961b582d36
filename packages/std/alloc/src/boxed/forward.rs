//! The traits that a box has whenever its value has them.

use core::borrow::BorrowMut;
use core::future::Future;
use core::hash::Hasher;
use core::iter::FusedIterator;
use core::marker::Tuple;
use core::pin::Pin;
use core::task::{Context, Poll};

use super::Box;

__forward_to_target!(Box);

impl<T: ?Sized> BorrowMut<T> for Box<T> {
    fn borrow_mut(&mut self) -> &mut T {
        self
    }
}

impl<T: ?Sized> AsMut<T> for Box<T> {
    fn as_mut(&mut self) -> &mut T {
        self
    }
}

impl<H: ?Sized + Hasher> Hasher for Box<H> {
    fn finish(&self) -> u64 {
        H::finish(self)
    }

    fn write(&mut self, bytes: &[u8]) {
        H::write(self, bytes)
    }
}

impl<I: ?Sized + Iterator> Iterator for Box<I> {
    type Item = I::Item;

    #[inline]
    fn next(&mut self) -> Option<I::Item> {
        I::next(self)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        I::size_hint(self)
    }

    fn nth(&mut self, n: usize) -> Option<I::Item> {
        I::nth(self, n)
    }
}

impl<I: ?Sized + DoubleEndedIterator> DoubleEndedIterator for Box<I> {
    fn next_back(&mut self) -> Option<I::Item> {
        I::next_back(self)
    }

    fn nth_back(&mut self, n: usize) -> Option<I::Item> {
        I::nth_back(self, n)
    }
}

impl<I: ?Sized + ExactSizeIterator> ExactSizeIterator for Box<I> {
    fn len(&self) -> usize {
        I::len(self)
    }
}

impl<I: ?Sized + FusedIterator> FusedIterator for Box<I> {}

impl<Args: Tuple, F: ?Sized + FnOnce<Args>> FnOnce<Args> for Box<F> {
    type Output = <F as FnOnce<Args>>::Output;

    extern "rust-call" fn call_once(self, args: Args) -> Self::Output {
        <F as FnOnce<Args>>::call_once(*self, args)
    }
}

impl<Args: Tuple, F: ?Sized + FnMut<Args>> FnMut<Args> for Box<F> {
    extern "rust-call" fn call_mut(&mut self, args: Args) -> Self::Output {
        <F as FnMut<Args>>::call_mut(self, args)
    }
}

impl<Args: Tuple, F: ?Sized + Fn<Args>> Fn<Args> for Box<F> {
    extern "rust-call" fn call(&self, args: Args) -> Self::Output {
        <F as Fn<Args>>::call(self, args)
    }
}

impl<F: ?Sized + Future + Unpin> Future for Box<F> {
    type Output = F::Output;

    fn poll(self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<F::Output> {
        F::poll(Pin::new(&mut **self.get_mut()), context)
    }
}
