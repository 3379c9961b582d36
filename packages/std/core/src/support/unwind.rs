//! Throwing and catching. The WebAssembly exception carries nothing, so landing pads have nothing to keep.

use crate::intrinsics::{call_catching, raise};

/// The payload that is on its way to the innermost `catch_unwind`, or null.
static mut IN_FLIGHT: *mut u8 = 0 as *mut u8;

/// Unwinds to the nearest `catch_unwind`, or aborts under `-C panic=abort`. `payload` is not null.
pub unsafe fn throw(payload: *mut u8) -> ! {
    // With a payload in flight, the nearest catch lies beyond a destructor that is running to clean up.
    if IN_FLIGHT as usize != 0 {
        crate::panicking::panic_nounwind("panic in a destructor during cleanup");
    }
    IN_FLIGHT = payload;
    raise()
}

/// Calls `body(data)`. Returns null, or the payload of the `throw` that ended it.
pub unsafe fn catch_unwind(body: fn(*mut u8), data: *mut u8) -> *mut u8 {
    let outer = IN_FLIGHT;
    IN_FLIGHT = 0 as *mut u8;
    call_catching(body, data);
    let payload = IN_FLIGHT;
    IN_FLIGHT = outer;
    payload
}
