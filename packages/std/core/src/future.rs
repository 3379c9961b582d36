//! Values that become ready later. Whittle has no `async`, but futures can be written and polled by hand.

use crate::marker::PhantomData;
use crate::ops::DerefMut;
use crate::pin::Pin;
use crate::task::{Context, Poll};

/// A computation that makes progress each time it is polled.
#[must_use = "futures do nothing unless you `.await` or poll them"]
pub trait Future {
    type Output;

    /// Returns the result, or arranges for the context's waker to be called when polling again is worthwhile.
    fn poll(self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<Self::Output>;
}

impl<F: ?Sized + Future + Unpin> Future for &mut F {
    type Output = F::Output;

    fn poll(self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<F::Output> {
        F::poll(Pin::new(&mut **self.get_mut()), context)
    }
}

impl<P: DerefMut> Future for Pin<P>
where
    P::Target: Future,
{
    type Output = <P::Target as Future>::Output;

    fn poll(self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<Self::Output> {
        <P::Target as Future>::poll(self.as_deref_mut(), context)
    }
}

/// Something that can be turned into a future.
pub trait IntoFuture {
    type Output;
    type IntoFuture: Future<Output = Self::Output>;

    fn into_future(self) -> Self::IntoFuture;
}

impl<F: Future> IntoFuture for F {
    type Output = F::Output;
    type IntoFuture = F;

    fn into_future(self) -> F {
        self
    }
}

/// The future of `ready`.
#[derive(Debug, Clone)]
pub struct Ready<T>(Option<T>);

/// A future that is ready at once.
pub fn ready<T>(value: T) -> Ready<T> {
    Ready(Some(value))
}

impl<T> Ready<T> {
    pub fn into_inner(self) -> T {
        self.0.expect("Called `into_inner()` on `Ready` after completion")
    }
}

impl<T> Unpin for Ready<T> {}

impl<T> Future for Ready<T> {
    type Output = T;

    fn poll(self: Pin<&mut Self>, _: &mut Context<'_>) -> Poll<T> {
        Poll::Ready(self.get_mut().0.take().expect("`Ready` polled after completion"))
    }
}

/// The future of `pending`.
pub struct Pending<T>(PhantomData<fn() -> T>);

/// A future that is never ready.
pub fn pending<T>() -> Pending<T> {
    Pending(PhantomData)
}

impl<T> Future for Pending<T> {
    type Output = T;

    fn poll(self: Pin<&mut Self>, _: &mut Context<'_>) -> Poll<T> {
        Poll::Pending
    }
}

impl<T> Clone for Pending<T> {
    fn clone(&self) -> Self {
        pending()
    }
}

/// The future of `poll_fn`.
pub struct PollFn<F>(F);

/// A future whose `poll` is a closure.
pub fn poll_fn<T, F: FnMut(&mut Context<'_>) -> Poll<T>>(poll: F) -> PollFn<F> {
    PollFn(poll)
}

impl<T, F: FnMut(&mut Context<'_>) -> Poll<T>> Future for PollFn<F> {
    type Output = T;

    fn poll(self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<T> {
        // SAFETY: the closure is called where it is.
        (unsafe { self.get_unchecked_mut() }.0)(context)
    }
}

debug_fields!([T] Pending<T>, "Pending");
debug_fields!([F] PollFn<F>, "PollFn");
