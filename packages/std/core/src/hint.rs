//! Hints to the optimizer.

use crate::intrinsics;

/// Promises that this place is never reached.
#[inline]
pub const unsafe fn unreachable_unchecked() -> ! {
    intrinsics::unreachable()
}

/// Promises that `condition` holds.
#[inline]
pub const unsafe fn assert_unchecked(_condition: bool) {}

/// Marks the body of a busy wait.
#[inline]
pub fn spin_loop() {}

/// Marks the current path as seldom taken.
#[inline]
pub const fn cold_path() {}

/// Returns `value`, and asks the optimizer to assume nothing about it.
#[inline]
pub const fn black_box<T>(value: T) -> T {
    intrinsics::black_box(value)
}

/// Chooses a value by a condition that is hard to predict.
#[inline]
pub fn select_unpredictable<T>(condition: bool, if_true: T, if_false: T) -> T {
    if condition {
        if_true
    } else {
        if_false
    }
}
