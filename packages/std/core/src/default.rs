//! Default values.

pub use crate::macros::derive::Default;

/// Types that have a natural starting value.
#[rustc_diagnostic_item = "Default"]
pub trait Default: Sized {
    /// Returns that value.
    fn default() -> Self;
}

macro_rules! default_is {
    ($value:expr => $($T:ty)*) => {$(
        impl Default for $T {
            #[inline]
            fn default() -> $T {
                $value
            }
        }
    )*};
}

default_is!(() => ());
default_is!(false => bool);
default_is!('\0' => char);
default_is!(0.0 => f32 f64);
with_integers!(default_is 0 =>);
