//! The error of reading and writing.

use core::{error, fmt};

/// The result of reading or writing.
pub type Result<T> = core::result::Result<T, Error>;

type Cause = dyn error::Error + Send + Sync;

/// A failure to read or write.
pub struct Error {
    kind: ErrorKind,
    detail: Detail,
}

enum Detail {
    None,
    Message(&'static str),
    Os(i32),
    Custom(Box<Cause>),
}

macro_rules! error_kinds {
    ($($Kind:ident: $text:literal,)*) => {
        /// The class of an `Error`.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum ErrorKind {
            $($Kind,)*
        }

        impl fmt::Display for ErrorKind {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str([$($text),*][*self as usize])
            }
        }
    };
}

error_kinds! {
    NotFound: "entity not found",
    PermissionDenied: "permission denied",
    ConnectionRefused: "connection refused",
    ConnectionReset: "connection reset",
    HostUnreachable: "host unreachable",
    NetworkUnreachable: "network unreachable",
    ConnectionAborted: "connection aborted",
    NotConnected: "not connected",
    AddrInUse: "address in use",
    AddrNotAvailable: "address not available",
    NetworkDown: "network down",
    BrokenPipe: "broken pipe",
    AlreadyExists: "entity already exists",
    WouldBlock: "operation would block",
    NotADirectory: "not a directory",
    IsADirectory: "is a directory",
    DirectoryNotEmpty: "directory not empty",
    ReadOnlyFilesystem: "read-only filesystem or storage medium",
    StaleNetworkFileHandle: "stale network file handle",
    InvalidInput: "invalid input parameter",
    InvalidData: "invalid data",
    TimedOut: "timed out",
    WriteZero: "write zero",
    StorageFull: "no storage space",
    NotSeekable: "seek on unseekable file",
    QuotaExceeded: "quota exceeded",
    FileTooLarge: "file too large",
    ResourceBusy: "resource busy",
    ExecutableFileBusy: "executable file busy",
    Deadlock: "deadlock",
    CrossesDevices: "cross-device link or rename",
    TooManyLinks: "too many links",
    InvalidFilename: "invalid filename",
    ArgumentListTooLong: "argument list too long",
    Interrupted: "operation interrupted",
    Unsupported: "unsupported",
    UnexpectedEof: "unexpected end of file",
    OutOfMemory: "out of memory",
    Other: "other error",
}

impl Error {
    /// An error of `kind` with a cause or a message.
    pub fn new<E: Into<Box<dyn error::Error + Send + Sync>>>(kind: ErrorKind, error: E) -> Error {
        Error { kind, detail: Detail::Custom(error.into()) }
    }

    /// An error of the kind `Other`.
    pub fn other<E: Into<Box<dyn error::Error + Send + Sync>>>(error: E) -> Error {
        Error::new(ErrorKind::Other, error)
    }

    /// The error with the number 0: WASI calls return their errors, and leave none behind.
    pub fn last_os_error() -> Error {
        Error::from_raw_os_error(0)
    }

    /// The error for a WASI error number.
    pub fn from_raw_os_error(code: i32) -> Error {
        let kind = match code {
            2 | 63 => ErrorKind::PermissionDenied,
            6 => ErrorKind::WouldBlock,
            27 => ErrorKind::Interrupted,
            28 => ErrorKind::InvalidInput,
            44 => ErrorKind::NotFound,
            51 => ErrorKind::StorageFull,
            64 => ErrorKind::BrokenPipe,
            _ => ErrorKind::Other,
        };
        Error { kind, detail: Detail::Os(code) }
    }

    pub(super) const fn with_message(kind: ErrorKind, message: &'static str) -> Error {
        Error { kind, detail: Detail::Message(message) }
    }

    /// The class of the error.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The WASI error number, if the error came from one.
    pub fn raw_os_error(&self) -> Option<i32> {
        if let Detail::Os(code) = self.detail {
            Some(code)
        } else {
            None
        }
    }

    /// The cause that `new` was given.
    pub fn get_ref(&self) -> Option<&(dyn error::Error + Send + Sync + 'static)> {
        if let Detail::Custom(cause) = &self.detail {
            Some(&**cause)
        } else {
            None
        }
    }

    /// The cause that `new` was given, to change.
    pub fn get_mut(&mut self) -> Option<&mut (dyn error::Error + Send + Sync + 'static)> {
        if let Detail::Custom(cause) = &mut self.detail {
            Some(&mut **cause)
        } else {
            None
        }
    }

    /// Takes the cause, if it is an `E`.
    pub fn downcast<E: error::Error + Send + Sync + 'static>(self) -> core::result::Result<E, Error> {
        let Detail::Custom(cause) = self.detail else { return Err(self) };
        cause.downcast::<E>().map(|cause| *cause).map_err(|cause| Error::new(self.kind, cause))
    }

    /// Takes the cause that `new` was given.
    pub fn into_inner(self) -> Option<Box<dyn error::Error + Send + Sync>> {
        if let Detail::Custom(cause) = self.detail {
            Some(cause)
        } else {
            None
        }
    }
}

impl From<ErrorKind> for Error {
    fn from(kind: ErrorKind) -> Error {
        Error { kind, detail: Detail::None }
    }
}

impl From<crate::ffi::NulError> for Error {
    fn from(_: crate::ffi::NulError) -> Error {
        Error::with_message(ErrorKind::InvalidInput, "data provided contains a nul byte")
    }
}

impl From<crate::collections::TryReserveError> for Error {
    fn from(_: crate::collections::TryReserveError) -> Error {
        Error::from(ErrorKind::OutOfMemory)
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let kind = &self.kind;
        match &self.detail {
            Detail::None => f.debug_tuple("Kind").field(kind).finish(),
            Detail::Message(text) => f.debug_struct("Error").field("kind", kind).field("message", text).finish(),
            Detail::Os(code) => f.debug_struct("Os").field("code", code).field("kind", kind).finish(),
            Detail::Custom(cause) => f.debug_struct("Custom").field("kind", kind).field("error", cause).finish(),
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.detail {
            Detail::None => fmt::Display::fmt(&self.kind, f),
            Detail::Message(text) => f.pad(text),
            Detail::Os(code) => write!(f, "{} (os error {code})", self.kind),
            Detail::Custom(cause) => fmt::Display::fmt(cause, f),
        }
    }
}

impl error::Error for Error {
    fn source(&self) -> Option<&(dyn error::Error + 'static)> {
        self.get_ref()?.source()
    }
}
