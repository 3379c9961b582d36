//! `CString`, owned bytes that end in their only NUL.

use core::borrow::Borrow;
use core::error::Error;
use core::ffi::{c_char, CStr, FromBytesWithNulError};
use core::fmt;
use core::ops::Deref;
use core::str::{FromStr, Utf8Error};

use crate::borrow::{Cow, ToOwned};
use crate::boxed::Box;
use crate::string::String;
use crate::vec::Vec;

/// An owned C string.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct CString {
    with_nul: Box<[u8]>,
}

impl CString {
    /// Adds the NUL to bytes that have none.
    pub fn new<T: Into<Vec<u8>>>(bytes: T) -> Result<CString, NulError> {
        let bytes = bytes.into();
        match bytes.iter().position(|byte| *byte == 0) {
            Some(position) => Err(NulError(position, bytes)),
            // SAFETY: there is no NUL.
            None => Ok(unsafe { CString::from_vec_unchecked(bytes) }),
        }
    }

    /// As `new`, without looking for a NUL.
    pub unsafe fn from_vec_unchecked(mut bytes: Vec<u8>) -> CString {
        bytes.push(0);
        CString { with_nul: bytes.into_boxed_slice() }
    }

    /// Takes bytes that end in their only NUL.
    pub fn from_vec_with_nul(bytes: Vec<u8>) -> Result<CString, FromVecWithNulError> {
        match CStr::from_bytes_with_nul(&bytes) {
            Ok(_) => Ok(CString { with_nul: bytes.into_boxed_slice() }),
            Err(reason) => Err(FromVecWithNulError { reason, bytes }),
        }
    }

    /// As `from_vec_with_nul`, without looking.
    pub unsafe fn from_vec_with_nul_unchecked(bytes: Vec<u8>) -> CString {
        CString { with_nul: bytes.into_boxed_slice() }
    }

    /// Takes the text, if it is UTF-8.
    pub fn into_string(self) -> Result<String, IntoStringError> {
        match self.to_str() {
            Ok(text) => Ok(text.to_owned()),
            Err(error) => Err(IntoStringError { inner: self, error }),
        }
    }

    /// The string in a box.
    pub fn into_boxed_c_str(self) -> Box<CStr> {
        // SAFETY: a `CStr` is laid out as its bytes.
        unsafe { Box::from_raw(Box::into_raw(self.with_nul) as *mut CStr) }
    }

    /// Takes back what `into_raw` returned.
    pub unsafe fn from_raw(start: *mut c_char) -> CString {
        let len = CStr::from_ptr(start).to_bytes_with_nul().len();
        CString { with_nul: Box::from_raw(core::ptr::slice_from_raw_parts_mut(start.cast(), len)) }
    }

    /// Gives up ownership, and returns the pointer.
    pub fn into_raw(self) -> *mut c_char {
        Box::into_raw(self.with_nul) as *mut c_char
    }

    /// The bytes before the NUL.
    pub fn as_bytes(&self) -> &[u8] {
        self.as_c_str().to_bytes()
    }

    /// All the bytes.
    pub fn as_bytes_with_nul(&self) -> &[u8] {
        &self.with_nul
    }

    /// The string, borrowed.
    pub fn as_c_str(&self) -> &CStr {
        // SAFETY: the bytes end in their only NUL.
        unsafe { CStr::from_bytes_with_nul_unchecked(&self.with_nul) }
    }

    /// Takes the bytes before the NUL.
    pub fn into_bytes(self) -> Vec<u8> {
        let mut bytes = self.into_bytes_with_nul();
        bytes.pop();
        bytes
    }

    /// Takes all the bytes.
    pub fn into_bytes_with_nul(self) -> Vec<u8> {
        self.with_nul.into_vec()
    }
}

impl Deref for CString {
    type Target = CStr;

    fn deref(&self) -> &CStr {
        self.as_c_str()
    }
}

impl Borrow<CStr> for CString {
    fn borrow(&self) -> &CStr {
        self
    }
}

impl AsRef<CStr> for CString {
    fn as_ref(&self) -> &CStr {
        self
    }
}

impl Default for CString {
    fn default() -> CString {
        CString { with_nul: Box::new([0]) }
    }
}

impl fmt::Debug for CString {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self.as_c_str(), f)
    }
}

macro_rules! conversions {
    ($($Source:ty => $Target:ty, |$string:ident| $converted:expr;)*) => {$(
        impl<'a> From<$Source> for $Target {
            fn from($string: $Source) -> Self {
                $converted
            }
        }
    )*};
}

conversions! {
    &'a CStr => CString, |string| string.to_owned();
    Box<CStr> => CString, |string| string.into_c_string();
    Cow<'a, CStr> => CString, |string| string.into_owned();
    CString => Box<CStr>, |string| string.into_boxed_c_str();
    &'a CStr => Box<CStr>, |string| string.to_owned().into_boxed_c_str();
    Cow<'a, CStr> => Box<CStr>, |string| string.into_owned().into_boxed_c_str();
    CString => Cow<'a, CStr>, |string| Cow::Owned(string);
    &'a CStr => Cow<'a, CStr>, |string| Cow::Borrowed(string);
    CString => Vec<u8>, |string| string.into_bytes();
}

macro_rules! equality {
    ($($Left:ty, $Right:ty;)*) => {$(
        impl PartialEq<$Right> for $Left {
            fn eq(&self, other: &$Right) -> bool {
                self.to_bytes() == other.to_bytes()
            }
        }
    )*};
}

equality! {
    CString, CStr; CString, &CStr; CString, Cow<'_, CStr>; CStr, CString; CStr, Cow<'_, CStr>;
    Cow<'_, CStr>, CStr; Cow<'_, CStr>, &CStr; Cow<'_, CStr>, CString;
}

impl Clone for Box<CStr> {
    fn clone(&self) -> Self {
        Box::from(&**self)
    }
}

impl Default for Box<CStr> {
    fn default() -> Self {
        CString::default().into_boxed_c_str()
    }
}

impl FromStr for CString {
    type Err = NulError;

    fn from_str(text: &str) -> Result<CString, NulError> {
        CString::new(text)
    }
}

impl TryFrom<CString> for String {
    type Error = IntoStringError;

    fn try_from(string: CString) -> Result<String, IntoStringError> {
        string.into_string()
    }
}

impl ToOwned for CStr {
    type Owned = CString;

    fn to_owned(&self) -> CString {
        CString { with_nul: self.to_bytes_with_nul().into() }
    }
}

impl CStr {
    /// The text, with U+FFFD for what is not UTF-8.
    #[rustc_allow_incoherent_impl]
    pub fn to_string_lossy(&self) -> Cow<'_, str> {
        String::from_utf8_lossy(self.to_bytes())
    }

    /// Takes the string out of its box.
    #[rustc_allow_incoherent_impl]
    pub fn into_c_string(self: Box<CStr>) -> CString {
        // SAFETY: a `CStr` is laid out as its bytes.
        CString { with_nul: unsafe { Box::from_raw(Box::into_raw(self) as *mut [u8]) } }
    }
}

/// Bytes with a NUL among them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NulError(usize, Vec<u8>);

impl NulError {
    /// Where the first NUL is.
    pub fn nul_position(&self) -> usize {
        self.0
    }

    /// Takes back the bytes that were given.
    pub fn into_vec(self) -> Vec<u8> {
        self.1
    }
}

impl fmt::Display for NulError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "nul byte found in provided data at position: {}", self.0)
    }
}

impl Error for NulError {}

/// Bytes that do not end in their only NUL.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FromVecWithNulError {
    reason: FromBytesWithNulError,
    bytes: Vec<u8>,
}

impl FromVecWithNulError {
    /// The bytes that were given.
    pub fn as_bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// Takes back the bytes that were given.
    pub fn into_bytes(self) -> Vec<u8> {
        self.bytes
    }
}

impl fmt::Display for FromVecWithNulError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.reason, f)
    }
}

impl Error for FromVecWithNulError {}

/// A C string that is not UTF-8.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct IntoStringError {
    inner: CString,
    error: Utf8Error,
}

impl IntoStringError {
    /// Takes back the string.
    pub fn into_cstring(self) -> CString {
        self.inner
    }

    /// Where it goes wrong.
    pub fn utf8_error(&self) -> Utf8Error {
        self.error
    }
}

impl fmt::Display for IntoStringError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad("C string contained non-utf8 bytes")
    }
}

impl Error for IntoStringError {
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        Some(&self.error)
    }
}
