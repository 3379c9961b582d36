//! Boxed errors.

use core::error::Error;
use core::fmt;

use crate::borrow::Cow;
use crate::boxed::Box;
use crate::string::String;

impl<E: Error> Error for Box<E> {
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        E::source(self)
    }
}

/// An error that is only its text.
struct Message(String);

impl Error for Message {}

impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, f)
    }
}

impl fmt::Debug for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&self.0, f)
    }
}

macro_rules! box_errors {
    ($($Auto:ident)*) => {
        impl<'a, E: Error $(+ $Auto)* + 'a> From<E> for Box<dyn Error $(+ $Auto)* + 'a> {
            fn from(error: E) -> Self {
                Box::new(error)
            }
        }

        impl<'a> From<String> for Box<dyn Error $(+ $Auto)* + 'a> {
            fn from(text: String) -> Self {
                Box::new(Message(text))
            }
        }

        impl<'a> From<&str> for Box<dyn Error $(+ $Auto)* + 'a> {
            fn from(text: &str) -> Self {
                Box::new(Message(String::from(text)))
            }
        }

        impl<'a, 'b> From<Cow<'b, str>> for Box<dyn Error $(+ $Auto)* + 'a> {
            fn from(text: Cow<'b, str>) -> Self {
                Box::new(Message(text.into_owned()))
            }
        }
    };
}

box_errors!();
box_errors!(Send Sync);

macro_rules! downcast_error {
    ($($Object:ty),*) => {$(
        impl $Object {
            /// The error with its concrete type, if that is `T`.
            #[rustc_allow_incoherent_impl]
            pub fn downcast<T: Error + 'static>(self: Box<Self>) -> Result<Box<T>, Box<Self>> {
                // SAFETY: the value is a `T`.
                if self.is::<T>() { Ok(unsafe { Box::from_raw(Box::into_raw(self) as *mut T) }) } else { Err(self) }
            }
        }
    )*};
}

downcast_error!(dyn Error, dyn Error + Send, dyn Error + Send + Sync);
