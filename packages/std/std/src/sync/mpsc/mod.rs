//! Channels, as queues within the one thread. A call that would wait for another thread panics.

mod error;

use core::cell::{Cell, RefCell};
use core::fmt;
use core::panic::{RefUnwindSafe, UnwindSafe};

pub use self::error::{RecvError, RecvTimeoutError, SendError, TryRecvError, TrySendError};
use crate::collections::VecDeque;
use crate::rc::Rc;
use crate::thread;
use crate::time::Duration;

/// The receiver and each sender have one share of it.
struct Channel<T> {
    queue: RefCell<VecDeque<T>>,
    capacity: usize,
    has_receiver: Cell<bool>,
}

impl<T> Channel<T> {
    fn new(capacity: usize) -> Rc<Self> {
        Rc::new(Channel { queue: RefCell::new(VecDeque::new()), capacity, has_receiver: Cell::new(true) })
    }

    fn try_send(&self, value: T) -> Result<(), TrySendError<T>> {
        let mut queue = self.queue.borrow_mut();
        if !self.has_receiver.get() {
            Err(TrySendError::Disconnected(value))
        } else if queue.len() == self.capacity {
            Err(TrySendError::Full(value))
        } else {
            queue.push_back(value);
            Ok(())
        }
    }
}

/// A channel with no bound on what it holds.
#[must_use]
pub fn channel<T>() -> (Sender<T>, Receiver<T>) {
    let channel = Channel::new(usize::MAX);
    (Sender(channel.clone()), Receiver(channel))
}

/// A channel that holds at most `bound` values.
#[must_use]
pub fn sync_channel<T>(bound: usize) -> (SyncSender<T>, Receiver<T>) {
    let channel = Channel::new(bound);
    (SyncSender(channel.clone()), Receiver(channel))
}

macro_rules! channel_end {
    ($(#[$doc:meta])* $End:ident) => {
        $(#[$doc])*
        pub struct $End<T>(Rc<Channel<T>>);

        // SAFETY: there is one thread.
        unsafe impl<T: Send> Send for $End<T> {}
        impl<T> UnwindSafe for $End<T> {}
        impl<T> RefUnwindSafe for $End<T> {}

        impl<T> fmt::Debug for $End<T> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_struct(stringify!($End)).finish_non_exhaustive()
            }
        }
    };
}

macro_rules! sender {
    ($(#[$doc:meta])* $Sender:ident) => {
        channel_end!($(#[$doc])* $Sender);

        // SAFETY: there is one thread.
        unsafe impl<T: Send> Sync for $Sender<T> {}

        impl<T> $Sender<T> {
            /// Adds `value` to the queue, or gives it back if the receiver is gone.
            #[track_caller]
            pub fn send(&self, value: T) -> Result<(), SendError<T>> {
                match self.0.try_send(value) {
                    Ok(()) => Ok(()),
                    Err(TrySendError::Disconnected(value)) => Err(SendError(value)),
                    Err(TrySendError::Full(_)) => panic!("deadlock: the channel is full, and no other thread can receive"),
                }
            }
        }

        impl<T> Clone for $Sender<T> {
            fn clone(&self) -> Self {
                $Sender(self.0.clone())
            }
        }
    };
}

sender! {
    /// The sending end of `channel`.
    Sender
}

sender! {
    /// The sending end of `sync_channel`.
    SyncSender
}

impl<T> SyncSender<T> {
    /// As `send`, with an error where the channel is full.
    pub fn try_send(&self, value: T) -> Result<(), TrySendError<T>> {
        self.0.try_send(value)
    }
}

channel_end! {
    /// The receiving end of a channel.
    Receiver
}

impl<T> Receiver<T> {
    /// The oldest value, if there is one now.
    pub fn try_recv(&self) -> Result<T, TryRecvError> {
        match self.0.queue.borrow_mut().pop_front() {
            Some(value) => Ok(value),
            None if Rc::strong_count(&self.0) > 1 => Err(TryRecvError::Empty),
            None => Err(TryRecvError::Disconnected),
        }
    }

    /// The oldest value, or an error once there is none and all senders are gone.
    #[track_caller]
    pub fn recv(&self) -> Result<T, RecvError> {
        match self.try_recv() {
            Ok(value) => Ok(value),
            Err(TryRecvError::Disconnected) => Err(RecvError),
            Err(TryRecvError::Empty) => panic!("deadlock: the channel is empty, and no other thread can send"),
        }
    }

    /// As `recv`, with an error after `timeout` where that would wait.
    pub fn recv_timeout(&self, timeout: Duration) -> Result<T, RecvTimeoutError> {
        match self.try_recv() {
            Ok(value) => Ok(value),
            Err(TryRecvError::Disconnected) => Err(RecvTimeoutError::Disconnected),
            Err(TryRecvError::Empty) => {
                thread::sleep(timeout);
                Err(RecvTimeoutError::Timeout)
            }
        }
    }

    /// The values of `recv`.
    pub fn iter(&self) -> Iter<'_, T> {
        Iter { rx: self }
    }

    /// The values of `try_recv`.
    pub fn try_iter(&self) -> TryIter<'_, T> {
        TryIter { rx: self }
    }
}

impl<T> Drop for Receiver<T> {
    fn drop(&mut self) {
        self.0.has_receiver.set(false);
        // The queue is taken out first, since a value's destructor may send.
        drop(self.0.queue.take());
    }
}

macro_rules! receiving_iterators {
    ($($(#[$doc:meta])* $Name:ident<$($lifetime:lifetime,)? T>($Source:ty) by $receive:ident;)*) => {$(
        $(#[$doc])*
        #[derive(Debug)]
        pub struct $Name<$($lifetime,)? T> {
            rx: $Source,
        }

        impl<$($lifetime,)? T> Iterator for $Name<$($lifetime,)? T> {
            type Item = T;

            fn next(&mut self) -> Option<T> {
                self.rx.$receive().ok()
            }
        }
    )*};
}

receiving_iterators! {
    /// The iterator of `Receiver::iter`.
    Iter<'a, T>(&'a Receiver<T>) by recv;
    /// The iterator of `Receiver::try_iter`.
    TryIter<'a, T>(&'a Receiver<T>) by try_recv;
    /// An `Iter` that owns its receiver.
    IntoIter<T>(Receiver<T>) by recv;
}

__iterate_by!(iter: ['a, T] &'a Receiver<T> => Iter<'a, T>, T);

impl<T> IntoIterator for Receiver<T> {
    type Item = T;
    type IntoIter = IntoIter<T>;

    fn into_iter(self) -> IntoIter<T> {
        IntoIter { rx: self }
    }
}
