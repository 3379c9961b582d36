//! The entry points that panics go through, and the state of a panicking program.
//!
//! With no handler, a panic prints its message and unwinds with [`NO_PAYLOAD`], which needs no heap. `std` installs a
//! handler as soon as a program could look at a payload or has set a hook, so that other programs pay for neither.

use crate::fmt::{self, Arguments, Debug, Display, Write};
use crate::intrinsics;
use crate::panic::{Location, PanicInfo};

/// What a panic unwinds with while no handler is installed.
pub const NO_PAYLOAD: *mut u8 = 1usize as *mut u8;

/// Reports a panic and returns the payload to unwind with.
pub type Handler = fn(&PanicInfo<'_>) -> *mut u8;

static mut HANDLER: Option<Handler> = None;
/// The number of panics that have begun and have not been caught.
static mut COUNT: usize = 0;
static mut IS_REPORTING: bool = false;

// The statics need no locks, as programs have one thread.

/// Replaces the default report and payload of all later panics.
pub fn set_handler(handler: Handler) {
    unsafe { HANDLER = Some(handler) }
}

/// Tells whether a panic is under way.
#[inline]
pub fn is_panicking() -> bool {
    unsafe { COUNT != 0 }
}

/// Counts a panic and marks the start of its report. A panic before `unwind` aborts.
pub fn begin_report() {
    unsafe {
        if IS_REPORTING {
            abort_with("thread panicked while processing panic. aborting.\n");
        }
        COUNT += 1;
        IS_REPORTING = true;
    }
}

/// Ends the report that `begin_report` started and unwinds with `payload`, which is not null.
pub unsafe fn unwind(payload: *mut u8) -> ! {
    IS_REPORTING = false;
    intrinsics::throw(payload)
}

/// Notes that a panic has been caught.
pub fn caught() {
    unsafe { COUNT -= 1 }
}

/// Writes the report of a panic as Rust programs print it.
pub fn write_report(out: &mut dyn Write, thread: &str, location: &Location<'_>, message: Arguments<'_>) {
    let _ = out.write_str("\nthread '");
    let _ = out.write_str(thread);
    let _ = out.write_str("' panicked at ");
    let _ = location.write(out);
    let _ = out.write_str(":\n");
    let _ = fmt::write(out, message);
    let _ = out.write_str("\n");
}

/// Writes a number with no options. Every program can panic, and so that the smallest need not carry padding, signs
/// and 64-bit division, the reports that all of them have use this.
pub fn write_plain(out: &mut dyn Write, number: usize) -> fmt::Result {
    if number >= 10 {
        try_fmt!(write_plain(out, number / 10));
    }
    out.write_char((b'0' + (number % 10) as u8) as char)
}

struct Plain(usize);

impl Display for Plain {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_plain(f.out, self.0)
    }
}

/// The standard error stream, unbuffered. What cannot be written is dropped.
pub struct StandardError;

impl Write for StandardError {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let mut buffer = [text.as_ptr() as usize, text.len()];
        let mut written = 0usize;
        // SAFETY: the buffer is always a part of `text`.
        while buffer[1] != 0 && unsafe { intrinsics::wasi_fd_write(2, &buffer, 1, &mut written) } == 0 && written != 0 {
            buffer = [buffer[0] + written, buffer[1] - written];
        }
        Ok(())
    }

    fn write_fmt(&mut self, arguments: Arguments<'_>) -> fmt::Result {
        fmt::write(self, arguments)
    }
}

/// Prints a message and stops the program without unwinding.
#[cold]
pub fn abort_with(message: &str) -> ! {
    let _ = StandardError.write_str(message);
    intrinsics::abort()
}

#[cold]
fn dispatch(message: Arguments<'_>, location: &Location<'_>) -> ! {
    begin_report();
    let payload = match unsafe { HANDLER } {
        Some(handler) => handler(&PanicInfo { message, location }),
        None => {
            write_report(&mut StandardError, "main", location, message);
            NO_PAYLOAD
        }
    };
    // SAFETY: handlers return no null payload.
    unsafe { unwind(payload) }
}

/// Panics with a formatted message. Constant evaluation never enters the body.
#[cold]
#[track_caller]
#[lang = "panic_fmt"]
#[rustc_do_not_const_check]
pub const fn panic_fmt(message: Arguments<'_>) -> ! {
    dispatch(message, intrinsics::caller_location())
}

/// Panics with a fixed message.
#[cold]
#[track_caller]
#[lang = "panic"]
pub const fn panic(message: &'static str) -> ! {
    panic_fmt(Arguments::from_str(message))
}

/// Panics with one displayed value. Constant evaluation never enters the body.
#[cold]
#[track_caller]
#[lang = "panic_display"]
#[rustc_do_not_const_check]
pub const fn panic_display<T: Display>(value: &T) -> ! {
    panic_fmt(format_args!("{}", *value))
}

/// Panics with a borrowed message.
#[cold]
#[track_caller]
pub const fn panic_str(message: &str) -> ! {
    panic_display(&message)
}

/// Panics with `prefix` before the message.
#[cold]
#[track_caller]
pub fn panic_prefixed(prefix: &str, message: Arguments<'_>) -> ! {
    panic_fmt(format_args!("{}{}", prefix, message))
}

#[cold]
#[track_caller]
pub fn panic_unreachable<T: Display>(detail: &T) -> ! {
    panic_prefixed("internal error: entered unreachable code: ", format_args!("{}", *detail))
}

#[cold]
#[track_caller]
#[lang = "panic_bounds_check"]
fn panic_bounds_check(index: usize, len: usize) -> ! {
    panic_fmt(format_args!("index out of bounds: the len is {} but the index is {}", Plain(len), Plain(index)))
}

#[cold]
#[lang = "panic_nounwind"]
pub fn panic_nounwind(message: &'static str) -> ! {
    let _ = StandardError.write_str(message);
    abort_with("\nthread caused non-unwinding panic. aborting.\n")
}

#[cold]
#[lang = "panic_cannot_unwind"]
fn panic_cannot_unwind() -> ! {
    panic_nounwind("panic in a function that cannot unwind")
}

#[cold]
#[lang = "panic_in_cleanup"]
fn panic_in_cleanup() -> ! {
    panic_nounwind("panic in a destructor during cleanup")
}

/// The failure of `assert_eq!` or `assert_ne!`.
#[cold]
#[track_caller]
pub fn assert_failed<T, U>(operator: &str, left: &T, right: &U, message: Option<Arguments<'_>>) -> !
where
    T: Debug + ?Sized,
    U: Debug + ?Sized,
{
    comparison_failed(operator, &left, &right, message)
}

#[cold]
#[track_caller]
fn comparison_failed(operator: &str, left: &dyn Debug, right: &dyn Debug, message: Option<Arguments<'_>>) -> ! {
    let (separator, message) = match message {
        Some(message) => (": ", message),
        None => ("", Arguments::from_str("")),
    };
    panic!("assertion `left {operator} right` failed{separator}{message}\n  left: {left:?}\n right: {right:?}")
}
