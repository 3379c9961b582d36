//! `CString`, owned bytes that end in their only NUL.

use core::borrow::Borrow;
use core::error::Error;
use core::ffi::{c_char, CStr};
use core::fmt;
use core::ops::Deref;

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

impl From<&CStr> for CString {
    fn from(string: &CStr) -> CString {
        string.to_owned()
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
