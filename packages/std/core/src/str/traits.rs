//! Comparing text, and parsing values from it.

use crate::cmp::Ordering;
use crate::marker::StructuralPartialEq;
use crate::slice::{bytes_equal, compare_bytes};

#[inline]
#[lang = "str_eq"]
const fn str_eq(left: &str, right: &str) -> bool {
    bytes_equal(left.as_bytes(), right.as_bytes())
}

impl PartialEq for str {
    #[inline]
    fn eq(&self, other: &str) -> bool {
        str_eq(self, other)
    }
}

impl Eq for str {}
impl StructuralPartialEq for str {}

impl PartialOrd for str {
    #[inline]
    fn partial_cmp(&self, other: &str) -> Option<Ordering> {
        Some(compare_bytes(self.as_bytes(), other.as_bytes()))
    }
}

impl Ord for str {
    #[inline]
    fn cmp(&self, other: &str) -> Ordering {
        compare_bytes(self.as_bytes(), other.as_bytes())
    }
}

impl AsRef<[u8]> for str {
    #[inline]
    fn as_ref(&self) -> &[u8] {
        self.as_bytes()
    }
}

impl Default for &str {
    fn default() -> Self {
        ""
    }
}

impl Default for &mut str {
    fn default() -> Self {
        // SAFETY: no bytes are valid UTF-8.
        unsafe { super::from_utf8_unchecked_mut(&mut []) }
    }
}

/// Types that `str::parse` can read.
pub trait FromStr: Sized {
    type Err;

    fn from_str(text: &str) -> Result<Self, Self::Err>;
}

/// Text is neither `true` nor `false`.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct ParseBoolError;

simple_error!(ParseBoolError, "provided string was not `true` or `false`");

impl FromStr for bool {
    type Err = ParseBoolError;

    fn from_str(text: &str) -> Result<bool, ParseBoolError> {
        match text {
            "true" => Ok(true),
            "false" => Ok(false),
            _ => Err(ParseBoolError),
        }
    }
}
