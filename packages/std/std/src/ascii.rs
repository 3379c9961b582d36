//! ASCII escapes, and the trait that held the ASCII methods before they became inherent.

#![allow(deprecated)]

pub use core::ascii::*;

/// The ASCII methods of characters, bytes and their slices.
#[deprecated(note = "use inherent methods instead")]
pub trait AsciiExt {
    type Owned;

    fn is_ascii(&self) -> bool;
    fn to_ascii_uppercase(&self) -> Self::Owned;
    fn to_ascii_lowercase(&self) -> Self::Owned;
    fn eq_ignore_ascii_case(&self, other: &Self) -> bool;
    fn make_ascii_uppercase(&mut self);
    fn make_ascii_lowercase(&mut self);
}

macro_rules! by_inherent_methods {
    ($($T:ty => $Owned:ty),*) => {$(
        impl AsciiExt for $T {
            type Owned = $Owned;

            fn is_ascii(&self) -> bool {
                self.is_ascii()
            }

            fn to_ascii_uppercase(&self) -> $Owned {
                self.to_ascii_uppercase()
            }

            fn to_ascii_lowercase(&self) -> $Owned {
                self.to_ascii_lowercase()
            }

            fn eq_ignore_ascii_case(&self, other: &Self) -> bool {
                self.eq_ignore_ascii_case(other)
            }

            fn make_ascii_uppercase(&mut self) {
                self.make_ascii_uppercase()
            }

            fn make_ascii_lowercase(&mut self) {
                self.make_ascii_lowercase()
            }
        }
    )*};
}

by_inherent_methods!(u8 => u8, char => char, [u8] => Vec<u8>, str => String);
