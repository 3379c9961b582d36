//! String slices: UTF-8 text.

mod chars;
mod escape;
mod index;
mod methods;
#[unstable(feature = "pattern")]
pub mod pattern;
mod split;
mod traits;
mod utf8;

pub use self::chars::{Bytes, CharIndices, Chars, EncodeUtf16};
pub use self::escape::{EscapeDebug, EscapeDefault, EscapeUnicode};
pub use self::split::*;
pub use self::traits::{FromStr, ParseBoolError};
pub(crate) use self::utf8::decode_at;
pub use self::utf8::{
    from_utf8, from_utf8_mut, from_utf8_unchecked, from_utf8_unchecked_mut, Utf8Chunk, Utf8Chunks, Utf8Error,
};
