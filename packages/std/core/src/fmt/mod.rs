//! Turning values into text.

mod builders;
mod float;
mod formatter;
mod impls;
mod integer;
#[doc(hidden)]
pub mod rt;

use crate::intrinsics;

pub use self::builders::{DebugList, DebugMap, DebugSet, DebugStruct, DebugTuple};
pub use self::formatter::{Alignment, Formatter};
pub use crate::macros::derive::Debug;

/// The outcome of formatting.
pub type Result = crate::result::Result<(), Error>;

/// The destination refused the text.
#[derive(Copy, Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Error;

simple_error!(Error, "an error occurred when formatting an argument");

/// A destination for text.
pub trait Write {
    fn write_str(&mut self, text: &str) -> Result;

    fn write_char(&mut self, character: char) -> Result {
        self.write_str(character.encode_utf8(&mut [0; 4]))
    }

    /// What `write!` calls.
    fn write_fmt(&mut self, arguments: Arguments<'_>) -> Result {
        write(&mut Unsized(self), arguments)
    }
}

/// Makes a `dyn Write` of a writer that may be unsized. Unlike `&mut W`, its vtable needs no further wrapper.
struct Unsized<'a, W: ?Sized>(&'a mut W);

impl<W: Write + ?Sized> Write for Unsized<'_, W> {
    fn write_str(&mut self, text: &str) -> Result {
        self.0.write_str(text)
    }

    fn write_char(&mut self, character: char) -> Result {
        self.0.write_char(character)
    }

    fn write_fmt(&mut self, arguments: Arguments<'_>) -> Result {
        write(self, arguments)
    }
}

impl<W: Write + ?Sized> Write for &mut W {
    fn write_str(&mut self, text: &str) -> Result {
        W::write_str(self, text)
    }

    fn write_char(&mut self, character: char) -> Result {
        W::write_char(self, character)
    }

    fn write_fmt(&mut self, arguments: Arguments<'_>) -> Result {
        W::write_fmt(self, arguments)
    }
}

macro_rules! formatting_traits {
    ($($(#[$attribute:meta])* $Trait:ident)*) => {$(
        $(#[$attribute])*
        pub trait $Trait {
            fn fmt(&self, f: &mut Formatter<'_>) -> Result;
        }

        impl<T: ?Sized + $Trait> $Trait for &T {
            fn fmt(&self, f: &mut Formatter<'_>) -> Result {
                T::fmt(&**self, f)
            }
        }

        impl<T: ?Sized + $Trait> $Trait for &mut T {
            fn fmt(&self, f: &mut Formatter<'_>) -> Result {
                T::fmt(&**self, f)
            }
        }
    )*};
}

formatting_traits! {
    /// `{:b}`
    Binary
    /// `{:o}`
    Octal
    /// `{:x}`
    LowerHex
    /// `{:X}`
    UpperHex
    /// `{:e}`
    LowerExp
    /// `{:E}`
    UpperExp
    /// `{}`: text for the user of a program.
    #[rustc_diagnostic_item = "Display"]
    #[diagnostic::on_unimplemented(
        message = "`{Self}` doesn't implement `std::fmt::Display`",
        label = "`{Self}` cannot be formatted with `{{}}`",
        note = "`{{:?}}` or `{{:#?}}` may serve instead"
    )]
    Display
    /// `{:?}`: text for its programmer.
    #[rustc_diagnostic_item = "Debug"]
    #[diagnostic::on_unimplemented(
        message = "`{Self}` doesn't implement `Debug`",
        label = "`{Self}` cannot be formatted with `{{:?}}`"
    )]
    Debug
}

/// `{:p}`
pub trait Pointer {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result;
}

/// A format string with its arguments, as `format_args!` makes it.
#[lang = "format_arguments"]
#[derive(Copy, Clone)]
pub struct Arguments<'a> {
    #[doc(hidden)]
    pub __template: &'static [u8],
    #[doc(hidden)]
    pub __slots: &'a [rt::Argument<'a>],
}

impl Arguments<'_> {
    /// Text with no arguments.
    #[doc(hidden)]
    #[inline]
    pub const fn from_str(text: &'static str) -> Self {
        Arguments { __template: text.as_bytes(), __slots: &[] }
    }

    /// The text, if it has no arguments.
    #[inline]
    #[must_use]
    #[rustc_diagnostic_item = "arguments_as_str"]
    pub const fn as_str(&self) -> Option<&'static str> {
        match self.__slots {
            // SAFETY: with no slots, the template is plain UTF-8.
            [] => Some(unsafe { intrinsics::transmute::<&'static [u8], &'static str>(self.__template) }),
            _ => None,
        }
    }

    /// A guess at the length of the text in bytes.
    #[doc(hidden)]
    #[inline]
    pub fn estimated_capacity(&self) -> usize {
        self.__template.len() + 8 * self.__slots.len()
    }
}

impl Display for Arguments<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        write(f.out, *self)
    }
}

impl Debug for Arguments<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        write(f.out, *self)
    }
}

/// Formats `arguments` into `out`.
pub fn write(out: &mut dyn Write, arguments: Arguments<'_>) -> Result {
    // SAFETY: `format_args!` makes well-formed templates.
    unsafe { rt::run_template(out, arguments.__template, arguments.__slots) }
}

/// Formats by calling a closure.
pub struct FromFn<F>(F);

/// A value whose `Display` and `Debug` call `format`.
#[must_use]
pub fn from_fn<F: Fn(&mut Formatter<'_>) -> Result>(format: F) -> FromFn<F> {
    FromFn(format)
}

impl<F: Fn(&mut Formatter<'_>) -> Result> Display for FromFn<F> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        (self.0)(f)
    }
}

impl<F: Fn(&mut Formatter<'_>) -> Result> Debug for FromFn<F> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        (self.0)(f)
    }
}
