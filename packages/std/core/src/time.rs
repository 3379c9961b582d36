//! Spans of time.

use crate::fmt;
use crate::iter::Sum;
use crate::num::decimal::{decode_f64, Magnitude};
use crate::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Sub, SubAssign};

const NANOS_PER_SECOND: u32 = 1_000_000_000;

/// A span of time that is not negative, to the nanosecond.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Default)]
pub struct Duration {
    seconds: u64,
    /// Less than a second.
    nanos: u32,
}

impl Duration {
    pub const ZERO: Duration = Duration { seconds: 0, nanos: 0 };
    pub const MAX: Duration = Duration { seconds: u64::MAX, nanos: NANOS_PER_SECOND - 1 };

    const fn from_parts_of_second(count: u64, per_second: u32) -> Duration {
        let nanos = (count % per_second as u64) as u32 * (NANOS_PER_SECOND / per_second);
        Duration { seconds: count / per_second as u64, nanos }
    }

    const fn checked_from_nanos(nanos: u128) -> Option<Duration> {
        let seconds = nanos / NANOS_PER_SECOND as u128;
        if seconds > u64::MAX as u128 {
            return None;
        }
        Some(Duration { seconds: seconds as u64, nanos: (nanos % NANOS_PER_SECOND as u128) as u32 })
    }

    methods! {
        /// Whole seconds in `nanos` carry over.
        fn new(seconds: u64, nanos: u32) -> Duration = Duration::from_secs(seconds)
            .checked_add(Duration::from_nanos(nanos as u64))
            .expect("overflow in Duration::new");
        fn from_secs(seconds: u64) -> Duration = Duration { seconds, nanos: 0 };
        fn from_millis(millis: u64) -> Duration = Duration::from_parts_of_second(millis, 1_000);
        fn from_micros(micros: u64) -> Duration = Duration::from_parts_of_second(micros, 1_000_000);
        fn from_nanos(nanos: u64) -> Duration = Duration::from_parts_of_second(nanos, NANOS_PER_SECOND);
        fn from_nanos_u128(nanos: u128) -> Duration
            = Duration::checked_from_nanos(nanos).expect("overflow in `Duration::from_nanos_u128`");
        fn from_mins(minutes: u64) -> Duration
            = Duration::from_secs(minutes.checked_mul(60).expect("overflow in Duration::from_mins"));
        fn from_hours(hours: u64) -> Duration
            = Duration::from_secs(hours.checked_mul(3600).expect("overflow in Duration::from_hours"));

        fn is_zero(&self) -> bool = self.seconds == 0 && self.nanos == 0;
        fn as_secs(&self) -> u64 = self.seconds;
        fn as_millis(&self) -> u128 = self.seconds as u128 * 1_000 + self.subsec_millis() as u128;
        fn as_micros(&self) -> u128 = self.seconds as u128 * 1_000_000 + self.subsec_micros() as u128;
        fn as_nanos(&self) -> u128 = self.seconds as u128 * NANOS_PER_SECOND as u128 + self.nanos as u128;
        fn as_secs_f64(&self) -> f64 = self.seconds as f64 + self.nanos as f64 / 1e9;
        fn as_secs_f32(&self) -> f32 = self.seconds as f32 + self.nanos as f32 / 1e9;
        fn subsec_millis(&self) -> u32 = self.nanos / 1_000_000;
        fn subsec_micros(&self) -> u32 = self.nanos / 1_000;
        fn subsec_nanos(&self) -> u32 = self.nanos;

        fn checked_add(self, other: Duration) -> Option<Duration> = {
            let nanos = self.nanos + other.nanos;
            match self.seconds.carrying_add(other.seconds, nanos >= NANOS_PER_SECOND) {
                (seconds, false) => Some(Duration { seconds, nanos: nanos % NANOS_PER_SECOND }),
                _ => None,
            }
        };
        fn checked_sub(self, other: Duration) -> Option<Duration> = {
            let nanos = (NANOS_PER_SECOND + self.nanos - other.nanos) % NANOS_PER_SECOND;
            match self.seconds.borrowing_sub(other.seconds, self.nanos < other.nanos) {
                (seconds, false) => Some(Duration { seconds, nanos }),
                _ => None,
            }
        };
        fn checked_mul(self, factor: u32) -> Option<Duration>
            = Duration::checked_from_nanos(self.as_nanos() * factor as u128);
        fn checked_div(self, divisor: u32) -> Option<Duration>
            = Duration::checked_from_nanos(some!(self.as_nanos().checked_div(divisor as u128)));
        fn saturating_add(self, other: Duration) -> Duration
            = if let Some(sum) = self.checked_add(other) { sum } else { Duration::MAX };
        fn saturating_sub(self, other: Duration) -> Duration
            = if let Some(difference) = self.checked_sub(other) { difference } else { Duration::ZERO };
        fn saturating_mul(self, factor: u32) -> Duration
            = if let Some(product) = self.checked_mul(factor) { product } else { Duration::MAX };
        fn abs_diff(self, other: Duration) -> Duration
            = if let Some(difference) = self.checked_sub(other) { difference } else { other.saturating_sub(self) };
        fn div_duration_f64(self, other: Duration) -> f64 = self.as_nanos() as f64 / other.as_nanos() as f64;
        fn div_duration_f32(self, other: Duration) -> f32 = self.as_nanos() as f32 / other.as_nanos() as f32;
    }

    /// The nearest number of nanoseconds, if the value is neither negative nor too large.
    pub fn try_from_secs_f64(seconds: f64) -> Result<Duration, TryFromFloatSecsError> {
        if !(seconds >= 0.0 && seconds < u64::MAX as f64) {
            let kind = if seconds < 0.0 { FloatSecsErrorKind::Negative } else { FloatSecsErrorKind::OverflowOrNan };
            return Err(TryFromFloatSecsError { kind });
        }
        let nanos = match decode_f64(seconds.fract()).magnitude {
            Magnitude::Finite(fraction) if fraction.exponent > -128 => {
                let (scaled, shift) = (fraction.mantissa as u128 * NANOS_PER_SECOND as u128, -fraction.exponent);
                // Adding just under a half, or a half to an odd quotient, rounds ties to even.
                (scaled + (1 << (shift - 1)) - 1 + (scaled >> shift & 1)) >> shift
            }
            _ => 0,
        };
        Ok(Duration::new(seconds as u64, nanos as u32))
    }

    pub fn try_from_secs_f32(seconds: f32) -> Result<Duration, TryFromFloatSecsError> {
        Duration::try_from_secs_f64(seconds as f64)
    }
}

macro_rules! float_methods {
    ($($T:ident $from_secs:ident $as_secs:ident $mul:ident $div:ident;)*) => {$(
        impl Duration {
            /// The nearest number of nanoseconds. Panics if the value is negative or too large.
            #[must_use]
            pub fn $from_secs(seconds: $T) -> Duration {
                Duration::try_from_secs_f64(seconds as f64).unwrap_or_else(|error| panic!("{}", error))
            }

            #[must_use]
            pub fn $mul(self, factor: $T) -> Duration {
                Duration::$from_secs(self.$as_secs() * factor)
            }

            #[must_use]
            pub fn $div(self, divisor: $T) -> Duration {
                Duration::$from_secs(self.$as_secs() / divisor)
            }
        }
    )*};
}

float_methods! {
    f32 from_secs_f32 as_secs_f32 mul_f32 div_f32;
    f64 from_secs_f64 as_secs_f64 mul_f64 div_f64;
}

macro_rules! operators {
    ($($Trait:ident $method:ident $Assign:ident $assign:ident $Other:ty, $checked:ident $failure:literal;)*) => {$(
        impl $Trait<$Other> for Duration {
            type Output = Duration;

            fn $method(self, other: $Other) -> Duration {
                self.$checked(other).expect($failure)
            }
        }

        impl $Assign<$Other> for Duration {
            fn $assign(&mut self, other: $Other) {
                *self = self.$method(other);
            }
        }
    )*};
}

operators! {
    Add add AddAssign add_assign Duration, checked_add "overflow when adding durations";
    Sub sub SubAssign sub_assign Duration, checked_sub "overflow when subtracting durations";
    Mul mul MulAssign mul_assign u32, checked_mul "overflow when multiplying duration by scalar";
    Div div DivAssign div_assign u32, checked_div "divide by zero error when dividing duration by scalar";
}

impl Mul<Duration> for u32 {
    type Output = Duration;

    fn mul(self, duration: Duration) -> Duration {
        duration * self
    }
}

impl Sum for Duration {
    fn sum<I: Iterator<Item = Duration>>(items: I) -> Duration {
        items.fold(Duration::ZERO, |total, item| total.checked_add(item).expect("overflow in iter::sum over durations"))
    }
}

impl<'a> Sum<&'a Duration> for Duration {
    fn sum<I: Iterator<Item = &'a Duration>>(items: I) -> Duration {
        items.copied().sum()
    }
}

/// Writes the value in the largest unit of which it has a whole one, such as `1.5ms`.
impl fmt::Debug for Duration {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (mut places, unit) = match (self.seconds, self.nanos) {
            (1.., _) => (9, "s"),
            (_, 1_000_000..) => (6, "ms"),
            (_, 1_000..) => (3, "µs"),
            _ => (0, "ns"),
        };
        // The value is `count / 10^places`.
        let mut count = self.as_nanos();
        match f.precision() {
            Some(precision) if precision < places => {
                let divisor = 10u128.pow((places - precision) as u32);
                count = (count + divisor / 2 - 1 + (count / divisor & 1)) / divisor;
                places = precision;
            }
            Some(_) => {}
            None => {
                while places > 0 && count % 10 == 0 {
                    (count, places) = (count / 10, places - 1);
                }
            }
        }
        let one = 10u128.pow(places as u32);
        let (sign, whole, fraction, shown) = (f.sign(false), count / one, count % one, f.precision().unwrap_or(places));
        let whole_len = whole.checked_ilog10().unwrap_or(0) as usize + 1;
        f.pad_with(sign.len() + whole_len + (shown > 0) as usize + shown + unit.chars().count(), &|f| {
            write!(f, "{sign}{whole}{}", if shown > 0 { "." } else { "" })?;
            if places > 0 {
                write!(f, "{fraction:0places$}")?;
            }
            f.repeat('0', shown - places)?;
            f.write_str(unit)
        })
    }
}

/// A number of seconds is negative, too large or NaN.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct TryFromFloatSecsError {
    kind: FloatSecsErrorKind,
}

#[derive(Debug, Clone, PartialEq, Eq)]
enum FloatSecsErrorKind {
    Negative,
    OverflowOrNan,
}

impl fmt::Display for TryFromFloatSecsError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self.kind {
            FloatSecsErrorKind::Negative => "cannot convert float seconds to Duration: value is negative",
            FloatSecsErrorKind::OverflowOrNan => {
                "cannot convert float seconds to Duration: value is either too big or NaN"
            }
        })
    }
}

impl crate::error::Error for TryFromFloatSecsError {}
