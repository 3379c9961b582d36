//! Ending the program.

use core::convert::Infallible;
use core::fmt::Debug;
use core::intrinsics;

/// Ends the program with `code`. No local variable is dropped.
pub fn exit(code: i32) -> ! {
    crate::rt::finish();
    intrinsics::wasi_proc_exit(code as u32)
}

/// Ends the program at once, as a failure.
pub fn abort() -> ! {
    intrinsics::abort()
}

/// The status with which a program ends.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ExitCode(pub(crate) u8);

impl ExitCode {
    pub const SUCCESS: ExitCode = ExitCode(0);
    pub const FAILURE: ExitCode = ExitCode(1);
}

impl From<u8> for ExitCode {
    fn from(code: u8) -> ExitCode {
        ExitCode(code)
    }
}

/// What `main` and tests may return.
#[lang = "termination"]
#[diagnostic::on_unimplemented(
    message = "`main` has invalid return type `{Self}`",
    label = "`main` can only return types that implement `Termination`"
)]
pub trait Termination {
    /// Says what went wrong, if anything, and returns the status.
    fn report(self) -> ExitCode;
}

impl Termination for () {
    #[inline]
    fn report(self) -> ExitCode {
        ExitCode(0)
    }
}

impl Termination for ! {
    fn report(self) -> ExitCode {
        self
    }
}

impl Termination for Infallible {
    fn report(self) -> ExitCode {
        match self {}
    }
}

impl Termination for ExitCode {
    fn report(self) -> ExitCode {
        self
    }
}

impl<T: Termination, E: Debug> Termination for Result<T, E> {
    fn report(self) -> ExitCode {
        match self {
            Ok(value) => value.report(),
            Err(error) => {
                eprintln!("Error: {error:?}");
                ExitCode::FAILURE
            }
        }
    }
}

#[rustc_unsupported = "processes"]
pub struct Command(());

#[rustc_unsupported = "processes"]
pub struct Stdio(());

#[rustc_unsupported = "processes"]
pub fn id() {}
