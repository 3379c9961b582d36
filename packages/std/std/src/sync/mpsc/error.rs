//! Why a channel did not take or give a value.

use core::error::Error;
use core::fmt;

/// The receiver is gone. It holds the value that was not sent.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct SendError<T>(pub T);

/// The error of `SyncSender::try_send`, with the value that was not sent.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum TrySendError<T> {
    Full(T),
    Disconnected(T),
}

/// The channel is empty, and its senders are gone.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RecvError;

/// The error of `Receiver::try_recv`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TryRecvError {
    Empty,
    Disconnected,
}

/// The error of `Receiver::recv_timeout`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RecvTimeoutError {
    Timeout,
    Disconnected,
}

macro_rules! messages {
    ($($Name:ident $(<$T:ident>)? { $($case:pat => $message:literal),+ })*) => {$(
        impl$(<$T>)? fmt::Display for $Name$(<$T>)? {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(match self {
                    $($case => $message),+
                })
            }
        }

        impl$(<$T>)? Error for $Name$(<$T>)? {}
    )*};
}

messages! {
    SendError<T> { _ => "sending on a closed channel" }
    TrySendError<T> {
        Self::Full(_) => "sending on a full channel",
        Self::Disconnected(_) => "sending on a closed channel"
    }
    RecvError { _ => "receiving on a closed channel" }
    TryRecvError {
        Self::Empty => "receiving on an empty channel",
        Self::Disconnected => "receiving on a closed channel"
    }
    RecvTimeoutError {
        Self::Timeout => "timed out waiting on channel",
        Self::Disconnected => "channel is empty and sending half is closed"
    }
}

impl<T> fmt::Debug for SendError<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SendError").finish_non_exhaustive()
    }
}

impl<T> fmt::Debug for TrySendError<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = if let Self::Full(_) = self { "TrySendError::Full" } else { "TrySendError::Disconnected" };
        f.debug_tuple(name).finish_non_exhaustive()
    }
}

impl<T> From<SendError<T>> for TrySendError<T> {
    fn from(error: SendError<T>) -> Self {
        TrySendError::Disconnected(error.0)
    }
}

impl From<RecvError> for TryRecvError {
    fn from(_: RecvError) -> Self {
        TryRecvError::Disconnected
    }
}

impl From<RecvError> for RecvTimeoutError {
    fn from(_: RecvError) -> Self {
        RecvTimeoutError::Disconnected
    }
}
