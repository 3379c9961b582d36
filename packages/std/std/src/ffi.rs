//! Strings for C and for the operating system.

use core::borrow::Borrow;
pub use core::ffi::*;
use core::fmt;
use core::ops::Deref;

pub use alloc_crate::ffi::*;

use crate::borrow::Cow;

/// A string of the operating system. Under WASI that is always UTF-8.
#[derive(PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(transparent)]
pub struct OsStr(str);

/// An owned `OsStr`.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct OsString(String);

impl OsStr {
    /// Views text as an `OsStr`.
    pub fn new<S: AsRef<OsStr> + ?Sized>(text: &S) -> &OsStr {
        text.as_ref()
    }

    /// The text.
    pub fn to_str(&self) -> Option<&str> {
        Some(&self.0)
    }

    /// The text.
    pub fn to_string_lossy(&self) -> Cow<'_, str> {
        Cow::Borrowed(&self.0)
    }

    /// An owned copy.
    pub fn to_os_string(&self) -> OsString {
        OsString(self.0.to_owned())
    }

    /// The length in bytes.
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Whether there is no text.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The text, to format.
    pub fn display(&self) -> impl fmt::Display + fmt::Debug + '_ {
        &self.0
    }

    /// The bytes of the text.
    pub fn as_encoded_bytes(&self) -> &[u8] {
        self.0.as_bytes()
    }

    pub(crate) fn text(&self) -> &str {
        &self.0
    }
}

impl OsString {
    /// An empty string.
    pub fn new() -> OsString {
        OsString(String::new())
    }

    /// The string, borrowed.
    pub fn as_os_str(&self) -> &OsStr {
        self
    }

    /// Takes the text.
    pub fn into_string(self) -> Result<String, OsString> {
        Ok(self.0)
    }

    /// Adds `tail` at the end.
    pub fn push<T: AsRef<OsStr>>(&mut self, tail: T) {
        self.0.push_str(&tail.as_ref().0)
    }
}

impl Deref for OsString {
    type Target = OsStr;

    fn deref(&self) -> &OsStr {
        OsStr::new(&self.0)
    }
}

impl Borrow<OsStr> for OsString {
    fn borrow(&self) -> &OsStr {
        self
    }
}

impl ToOwned for OsStr {
    type Owned = OsString;

    fn to_owned(&self) -> OsString {
        self.to_os_string()
    }
}

impl From<String> for OsString {
    fn from(text: String) -> OsString {
        OsString(text)
    }
}

impl<T: AsRef<OsStr> + ?Sized> From<&T> for OsString {
    fn from(text: &T) -> OsString {
        text.as_ref().to_os_string()
    }
}

impl AsRef<OsStr> for str {
    fn as_ref(&self) -> &OsStr {
        // SAFETY: an `OsStr` is laid out as its `str`.
        unsafe { &*(self as *const str as *const OsStr) }
    }
}

impl AsRef<OsStr> for String {
    fn as_ref(&self) -> &OsStr {
        OsStr::new(self.as_str())
    }
}

macro_rules! text_traits {
    ($($Type:ty),*) => {$(
        impl AsRef<OsStr> for $Type {
            fn as_ref(&self) -> &OsStr {
                self
            }
        }

        impl fmt::Debug for $Type {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::Debug::fmt(self.text(), f)
            }
        }
    )*};
}

text_traits!(OsStr, OsString);

macro_rules! equality {
    ($($Left:ty, $Right:ty;)*) => {$(
        impl PartialEq<$Right> for $Left {
            fn eq(&self, other: &$Right) -> bool {
                OsStr::new(self).text() == OsStr::new(other).text()
            }
        }

        impl PartialEq<$Left> for $Right {
            fn eq(&self, other: &$Left) -> bool {
                other == self
            }
        }
    )*};
}

equality!(OsStr, str; OsString, str; OsString, &str; OsString, OsStr; OsString, &OsStr;);

impl Default for &OsStr {
    fn default() -> Self {
        OsStr::new("")
    }
}

impl core::str::FromStr for OsString {
    type Err = core::convert::Infallible;

    fn from_str(text: &str) -> Result<OsString, Self::Err> {
        Ok(OsString::from(text))
    }
}

impl fmt::Write for OsString {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0.write_str(text)
    }
}
