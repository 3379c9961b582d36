//! The trait of error values.

use crate::any::TypeId;
use crate::fmt::{Debug, Display};

mod sealed {
    /// A type that other crates cannot name, so that they cannot override a method that takes it.
    pub struct Token;
}

/// A value that describes a failure, and may point to what caused it.
#[rustc_diagnostic_item = "Error"]
#[rustc_has_incoherent_inherent_impls]
pub trait Error: Debug + Display {
    /// The error that led to this one.
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        None
    }

    #[deprecated(note = "use the Display impl or to_string()")]
    fn description(&self) -> &str {
        "description() is deprecated; use Display"
    }

    #[deprecated(note = "replaced by Error::source, which can support downcasting")]
    fn cause(&self) -> Option<&dyn Error> {
        self.source()
    }

    #[doc(hidden)]
    fn __type_id(&self, _: sealed::Token) -> TypeId
    where
        Self: 'static,
    {
        TypeId::of::<Self>()
    }
}

macro_rules! downcasts {
    ($($Object:ty),*) => {$(
        impl $Object {
            /// Tells whether the error is a `T`.
            pub fn is<T: Error + 'static>(&self) -> bool {
                self.__type_id(sealed::Token) == TypeId::of::<T>()
            }

            /// Borrows the error as a `T`, if it is one.
            pub fn downcast_ref<T: Error + 'static>(&self) -> Option<&T> {
                // SAFETY: the type has been checked.
                if self.is::<T>() { Some(unsafe { &*(self as *const Self as *const T) }) } else { None }
            }

            /// Borrows the error mutably as a `T`, if it is one.
            pub fn downcast_mut<T: Error + 'static>(&mut self) -> Option<&mut T> {
                // SAFETY: the type has been checked.
                if self.is::<T>() { Some(unsafe { &mut *(self as *mut Self as *mut T) }) } else { None }
            }
        }
    )*};
}

downcasts!(dyn Error, dyn Error + Send, dyn Error + Send + Sync);

impl Error for ! {}

// This is what lets `Box<dyn Error>` convert both from any error and from `&str`.
impl !Error for &str {}

#[allow(deprecated)]
impl<'a, T: Error + ?Sized> Error for &'a T {
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        T::source(self)
    }

    fn description(&self) -> &str {
        T::description(self)
    }

    fn cause(&self) -> Option<&dyn Error> {
        T::cause(self)
    }
}
