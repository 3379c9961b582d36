//! The strings of the operating system.

use core::borrow::Borrow;
use core::fmt;
use core::ops::{Deref, DerefMut};

use crate::borrow::Cow;
use crate::collections::TryReserveError;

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
    pub fn display(&self) -> Display<'_> {
        Display(&self.0)
    }

    /// The bytes of the text.
    pub fn as_encoded_bytes(&self) -> &[u8] {
        self.0.as_bytes()
    }

    /// The text that `as_encoded_bytes` gave the bytes of.
    pub unsafe fn from_encoded_bytes_unchecked(bytes: &[u8]) -> &OsStr {
        OsStr::new(core::str::from_utf8_unchecked(bytes))
    }

    /// The boxed text as an `OsString`.
    pub fn into_os_string(self: Box<OsStr>) -> OsString {
        self.to_os_string()
    }

    /// Whether all of the text is ASCII.
    pub fn is_ascii(&self) -> bool {
        self.0.is_ascii()
    }

    /// Whether two texts differ only in the case of ASCII letters.
    pub fn eq_ignore_ascii_case<S: AsRef<OsStr>>(&self, other: S) -> bool {
        self.0.eq_ignore_ascii_case(other.as_ref().text())
    }

    /// Makes the ASCII letters small.
    pub fn make_ascii_lowercase(&mut self) {
        self.0.make_ascii_lowercase()
    }

    /// Makes the ASCII letters capitals.
    pub fn make_ascii_uppercase(&mut self) {
        self.0.make_ascii_uppercase()
    }

    /// A copy after `make_ascii_lowercase`.
    pub fn to_ascii_lowercase(&self) -> OsString {
        OsString(self.0.to_ascii_lowercase())
    }

    /// A copy after `make_ascii_uppercase`.
    pub fn to_ascii_uppercase(&self) -> OsString {
        OsString(self.0.to_ascii_uppercase())
    }

    pub(crate) fn text(&self) -> &str {
        &self.0
    }
}

impl OsString {
    /// An empty string.
    pub const fn new() -> OsString {
        OsString(String::new())
    }

    /// An empty string with room for `capacity` bytes.
    pub fn with_capacity(capacity: usize) -> OsString {
        OsString(String::with_capacity(capacity))
    }

    /// The text that `into_encoded_bytes` gave the bytes of.
    pub unsafe fn from_encoded_bytes_unchecked(bytes: Vec<u8>) -> OsString {
        OsString(String::from_utf8_unchecked(bytes))
    }

    /// Takes the bytes of the text.
    pub fn into_encoded_bytes(self) -> Vec<u8> {
        self.0.into_bytes()
    }

    /// The text in a box.
    pub fn into_boxed_os_str(self) -> Box<OsStr> {
        // SAFETY: an `OsStr` is laid out as its `str`.
        unsafe { Box::from_raw(Box::into_raw(self.0.into_boxed_str()) as *mut OsStr) }
    }

    /// Gives up the memory, which is then never freed.
    pub fn leak<'a>(self) -> &'a mut OsStr {
        Box::leak(self.into_boxed_os_str())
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

    pub(crate) fn text_mut(&mut self) -> &mut String {
        &mut self.0
    }
}

buffer_methods!(OsString);

/// What `OsStr::display` returns.
pub struct Display<'a>(&'a str);

impl fmt::Display for Display<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.0)
    }
}

impl fmt::Debug for Display<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self.0, f)
    }
}

impl DerefMut for OsString {
    fn deref_mut(&mut self) -> &mut OsStr {
        // SAFETY: an `OsStr` is laid out as its `str`.
        unsafe { &mut *(self.0.as_mut_str() as *mut str as *mut OsStr) }
    }
}

impl<S: AsRef<OsStr>> Extend<S> for OsString {
    fn extend<I: IntoIterator<Item = S>>(&mut self, parts: I) {
        for part in parts {
            self.push(part);
        }
    }
}

impl<S: AsRef<OsStr>> FromIterator<S> for OsString {
    fn from_iter<I: IntoIterator<Item = S>>(parts: I) -> OsString {
        let mut text = OsString::new();
        text.extend(parts);
        text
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
