//! What runs before and after `main`.

use core::any::Any;
use core::intrinsics;

use crate::process::Termination;

/// Calls `main`, and returns the exit status.
#[lang = "start"]
fn start<T: Termination>(main: fn() -> T) -> i32 {
    struct Call<T> {
        main: fn() -> T,
        status: i32,
    }

    fn call<T: Termination>(data: *mut u8) {
        // SAFETY: `data` is the `Call` below.
        let call = unsafe { &mut *(data as *mut Call<T>) };
        call.status = (call.main)().report().0 as i32;
    }

    // A panic leaves the status as it is. Its payload is never dropped, since the program ends.
    let mut data = Call { main, status: 101 };
    // SAFETY: `call` gets the data that it expects.
    unsafe { intrinsics::catch_unwind(call::<T>, &raw mut data as *mut u8) };
    finish();
    data.status
}

static mut AT_EXIT: Option<fn()> = None;

/// Sets what drops the thread's locals. A program that has none carries no code for that.
pub(crate) fn set_at_exit(action: fn()) {
    // SAFETY: there is one thread.
    unsafe { AT_EXIT = Some(action) }
}

pub(crate) fn finish() {
    // SAFETY: there is one thread.
    if let Some(action) = unsafe { AT_EXIT } {
        action();
    }
    crate::io::flush_stdout();
}

/// What `panic!(value)` calls before the 2021 edition. Constant evaluation never enters the body.
#[cold]
#[track_caller]
#[lang = "begin_panic"]
#[rustc_do_not_const_check]
pub const fn begin_panic<M: Any + Send>(payload: M) -> ! {
    M::throw(payload)
}

/// A message takes the path that needs no heap.
trait Throw {
    #[track_caller]
    fn throw(self) -> !;
}

impl<M: Any + Send> Throw for M {
    #[track_caller]
    default fn throw(self) -> ! {
        crate::panic::panic_any(self)
    }
}

impl Throw for &'static str {
    #[track_caller]
    fn throw(self) -> ! {
        core::panicking::panic(self)
    }
}
