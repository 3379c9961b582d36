//! Numbers: the methods of the primitive types, their wrappers, and their errors.

pub(crate) mod decimal;
mod error;
mod float;
mod integer;
pub(crate) mod modules;
mod nonzero;
mod wrappers;

pub use self::error::{IntErrorKind, ParseFloatError, ParseIntError, TryFromIntError};
pub use self::float::FpCategory;
pub use self::nonzero::*;
pub use self::wrappers::{Saturating, Wrapping};
