//! What is known about a panic: its place and its message.

mod unwind_safe;

use crate::fmt::{self, Arguments, Debug, Display, Formatter};
use crate::intrinsics;
use crate::panicking::write_plain;

pub use self::unwind_safe::{AssertUnwindSafe, RefUnwindSafe, UnwindSafe};

/// A place in source code.
#[lang = "panic_location"]
#[derive(Copy, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Location<'a> {
    file: &'a str,
    line: u32,
    col: u32,
}

impl<'a> Location<'a> {
    /// Where this function was called, looking through `#[track_caller]` functions.
    #[inline]
    #[must_use]
    #[track_caller]
    pub const fn caller() -> &'static Location<'static> {
        intrinsics::caller_location()
    }

    pub const fn file(&self) -> &'a str {
        self.file
    }

    pub const fn line(&self) -> u32 {
        self.line
    }

    pub const fn column(&self) -> u32 {
        self.col
    }

    pub(crate) fn write(&self, out: &mut dyn fmt::Write) -> fmt::Result {
        try_fmt!(out.write_str(self.file));
        try_fmt!(out.write_str(":"));
        try_fmt!(write_plain(out, self.line as usize));
        try_fmt!(out.write_str(":"));
        write_plain(out, self.col as usize)
    }
}

impl Display for Location<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.write(f.out)
    }
}

impl Debug for Location<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_struct_fields_finish("Location", &["file", "line", "column"], &[&self.file, &self.line, &self.col])
    }
}

/// The message and the place of a panic.
#[lang = "panic_info"]
#[derive(Debug)]
pub struct PanicInfo<'a> {
    pub(crate) message: Arguments<'a>,
    pub(crate) location: &'a Location<'a>,
}

impl<'a> PanicInfo<'a> {
    pub fn message(&self) -> PanicMessage<'_> {
        PanicMessage { message: self.message }
    }

    pub fn location(&self) -> Option<&Location<'_>> {
        Some(self.location)
    }
}

impl Display for PanicInfo<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "panicked at {}:\n{}", self.location, self.message)
    }
}

/// What was given to `panic!`, not yet formatted.
pub struct PanicMessage<'a> {
    message: Arguments<'a>,
}

impl PanicMessage<'_> {
    /// The text, if it has no arguments.
    pub const fn as_str(&self) -> Option<&'static str> {
        self.message.as_str()
    }
}

impl Display for PanicMessage<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_fmt(self.message)
    }
}

impl Debug for PanicMessage<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_fmt(self.message)
    }
}
