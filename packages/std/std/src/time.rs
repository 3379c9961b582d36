//! Durations and clocks.

use core::error::Error;
use core::fmt;
use core::ops::{Add, AddAssign, Sub, SubAssign};
pub use core::time::*;

/// A reading of a clock that never goes back.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Instant(Duration);

/// A reading of the calendar clock.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SystemTime(Duration);

/// The start of 1970, in UTC.
pub const UNIX_EPOCH: SystemTime = SystemTime(ORIGIN);

/// Readings count from long before a clock's zero, so that earlier times have values too.
const ORIGIN: Duration = Duration::from_secs(1 << 62);

macro_rules! clocks {
    ($($Clock:ident = $id:literal),*) => {$(
        impl $Clock {
            /// Reads the clock.
            pub fn now() -> $Clock {
                let mut nanoseconds = 0;
                // SAFETY: the result has a place.
                unsafe { core::intrinsics::wasi_clock_time_get($id, 1, &mut nanoseconds) };
                $Clock(ORIGIN + Duration::from_nanos(nanoseconds))
            }

            /// The time `duration` later, if it has a value.
            pub fn checked_add(&self, duration: Duration) -> Option<$Clock> {
                self.0.checked_add(duration).map($Clock)
            }

            /// The time `duration` earlier, if it has a value.
            pub fn checked_sub(&self, duration: Duration) -> Option<$Clock> {
                self.0.checked_sub(duration).map($Clock)
            }
        }

        impl Add<Duration> for $Clock {
            type Output = $Clock;

            fn add(self, duration: Duration) -> $Clock {
                self.checked_add(duration).expect("overflow when adding duration to instant")
            }
        }

        impl Sub<Duration> for $Clock {
            type Output = $Clock;

            fn sub(self, duration: Duration) -> $Clock {
                self.checked_sub(duration).expect("overflow when subtracting duration from instant")
            }
        }

        impl AddAssign<Duration> for $Clock {
            fn add_assign(&mut self, duration: Duration) {
                *self = *self + duration;
            }
        }

        impl SubAssign<Duration> for $Clock {
            fn sub_assign(&mut self, duration: Duration) {
                *self = *self - duration;
            }
        }
    )*};
}

clocks!(SystemTime = 0, Instant = 1);

impl Instant {
    /// The time since this reading.
    pub fn elapsed(&self) -> Duration {
        Instant::now() - *self
    }

    /// The time since `earlier`, or zero if that is later.
    pub fn duration_since(&self, earlier: Instant) -> Duration {
        self.0.saturating_sub(earlier.0)
    }

    /// As `duration_since`.
    pub fn saturating_duration_since(&self, earlier: Instant) -> Duration {
        self.duration_since(earlier)
    }

    /// The time since `earlier`, unless that is later.
    pub fn checked_duration_since(&self, earlier: Instant) -> Option<Duration> {
        self.0.checked_sub(earlier.0)
    }
}

impl Sub for Instant {
    type Output = Duration;

    fn sub(self, earlier: Instant) -> Duration {
        self.duration_since(earlier)
    }
}

impl SystemTime {
    /// The start of 1970, in UTC.
    pub const UNIX_EPOCH: SystemTime = UNIX_EPOCH;

    /// The time since `earlier`, or by how much that is later.
    pub fn duration_since(&self, earlier: SystemTime) -> Result<Duration, SystemTimeError> {
        self.0.checked_sub(earlier.0).ok_or_else(|| SystemTimeError(earlier.0 - self.0))
    }

    /// The time since this reading, unless the clock has gone back.
    pub fn elapsed(&self) -> Result<Duration, SystemTimeError> {
        SystemTime::now().duration_since(*self)
    }
}

/// Two times in the wrong order.
#[derive(Clone, Debug)]
pub struct SystemTimeError(Duration);

impl SystemTimeError {
    /// How far apart they are.
    pub fn duration(&self) -> Duration {
        self.0
    }
}

impl fmt::Display for SystemTimeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("second time provided was later than self")
    }
}

impl Error for SystemTimeError {}
