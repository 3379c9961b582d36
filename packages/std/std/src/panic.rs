//! Catching panics, and choosing how they are reported.

use core::any::Any;
use core::fmt;
use core::intrinsics;
use core::mem;
pub use core::panic::{AssertUnwindSafe, Location, RefUnwindSafe, UnwindSafe};
use core::panicking;

use crate::thread;

type Payload = Box<dyn Any + Send>;
type Hook = Box<dyn Fn(&PanicHookInfo<'_>) + Send + Sync>;

// Using this needs no lock, since there is one thread.
static mut HOOK: Option<Hook> = None;

/// What a panic hook is told.
#[derive(Debug)]
pub struct PanicHookInfo<'a> {
    payload: &'a (dyn Any + Send),
    location: &'a Location<'a>,
}

/// An old name for `PanicHookInfo`.
pub type PanicInfo<'a> = PanicHookInfo<'a>;

impl PanicHookInfo<'_> {
    /// The value that the panic carries.
    pub fn payload(&self) -> &(dyn Any + Send) {
        self.payload
    }

    /// The payload, if it is text.
    pub fn payload_as_str(&self) -> Option<&str> {
        message_of(self.payload)
    }

    /// Where the panic began.
    pub fn location(&self) -> Option<&Location<'_>> {
        Some(self.location)
    }
}

impl fmt::Display for PanicHookInfo<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "panicked at {}", self.location)?;
        self.payload_as_str().map_or(Ok(()), |message| write!(f, ":\n{message}"))
    }
}

/// Calls `body`, and returns the payload of the panic that ends it, if one does.
pub fn catch_unwind<F: FnOnce() -> R + UnwindSafe, R>(body: F) -> thread::Result<R> {
    fn call<F: FnOnce() -> R, R>(data: *mut u8) {
        // SAFETY: `data` is the pair below.
        let (body, result) = unsafe { &mut *(data as *mut (Option<F>, Option<R>)) };
        if let Some(body) = body.take() {
            *result = Some(body());
        }
    }

    panicking::set_handler(box_and_report);
    let mut data: (Option<F>, Option<R>) = (Some(body), None);
    // SAFETY: `call` gets the data that it expects.
    let thrown = unsafe { intrinsics::catch_unwind(call::<F, R>, &raw mut data as *mut u8) };
    match data.1 {
        Some(result) => Ok(result),
        None => {
            panicking::caught();
            // SAFETY: with the handler set, every panic throws what `into_thrown` made.
            Err(*unsafe { Box::from_raw(thrown as *mut Payload) })
        }
    }
}

/// Panics with any value as the payload.
#[track_caller]
pub fn panic_any<M: Any + Send>(payload: M) -> ! {
    panicking::begin_report();
    let thrown = report(Box::new(payload), Location::caller());
    // SAFETY: a box is not null.
    unsafe { panicking::unwind(thrown) }
}

/// Goes on with a caught panic, without reporting it again.
pub fn resume_unwind(payload: Box<dyn Any + Send>) -> ! {
    panicking::begin_report();
    // SAFETY: a box is not null.
    unsafe { panicking::unwind(into_thrown(payload)) }
}

/// Makes `hook` report every later panic.
pub fn set_hook(hook: Box<dyn Fn(&PanicHookInfo<'_>) + Send + Sync + 'static>) {
    panicking::set_handler(box_and_report);
    replace_hook(Some(hook));
}

/// Returns the hook, and puts the default one back.
#[must_use]
pub fn take_hook() -> Box<dyn Fn(&PanicHookInfo<'_>) + Send + Sync + 'static> {
    replace_hook(None).unwrap_or_else(|| Box::new(default_hook))
}

pub(crate) fn message_of(payload: &(dyn Any + Send)) -> Option<&str> {
    payload.downcast_ref::<&'static str>().copied().or_else(|| payload.downcast_ref::<String>().map(String::as_str))
}

fn replace_hook(hook: Option<Hook>) -> Option<Hook> {
    if thread::panicking() {
        panic!("cannot modify the panic hook from a panicking thread");
    }
    // SAFETY: the hook is not running, since no panic is under way.
    unsafe { mem::replace(&mut *&raw mut HOOK, hook) }
}

fn box_and_report(info: &core::panic::PanicInfo<'_>) -> *mut u8 {
    let payload: Payload = match info.message().as_str() {
        Some(text) => Box::new(text),
        None => Box::new(info.message().to_string()),
    };
    report(payload, info.location().unwrap_or(Location::caller()))
}

fn report(payload: Payload, location: &Location<'_>) -> *mut u8 {
    let info = PanicHookInfo { payload: &*payload, location };
    // SAFETY: the hook cannot be replaced during a panic.
    match unsafe { &*&raw const HOOK } {
        Some(hook) => hook(&info),
        None => default_hook(&info),
    }
    into_thrown(payload)
}

fn into_thrown(payload: Payload) -> *mut u8 {
    Box::into_raw(Box::new(payload)) as *mut u8
}

fn default_hook(info: &PanicHookInfo<'_>) {
    let message = info.payload_as_str().unwrap_or("Box<dyn Any>");
    let mut text = String::new();
    panicking::write_report(&mut text, thread::current_name(), info.location, format_args!("{message}"));
    eprint!("{text}");
}
