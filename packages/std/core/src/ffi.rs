//! The types of C.

#![allow(non_camel_case_types)]

use crate::error::Error;
use crate::ops::{Index, RangeFrom};
use crate::str::Utf8Error;
use crate::{fmt, slice};

pub type c_char = i8;
pub type c_schar = i8;
pub type c_uchar = u8;
pub type c_short = i16;
pub type c_ushort = u16;
pub type c_int = i32;
pub type c_uint = u32;
pub type c_long = i32;
pub type c_ulong = u32;
pub type c_longlong = i64;
pub type c_ulonglong = u64;
pub type c_float = f32;
pub type c_double = f64;

/// What C's `void *` points to.
#[lang = "c_void"]
#[repr(u8)]
pub enum c_void {
    #[doc(hidden)]
    __First,
    #[doc(hidden)]
    __Second,
}

debug_fields!([] c_void, "c_void");

/// Borrowed bytes that end with their only NUL.
#[lang = "CStr"]
#[derive(PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(transparent)]
#[rustc_has_incoherent_inherent_impls]
pub struct CStr {
    bytes: [u8],
}

/// Bytes do not end with their only NUL.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum FromBytesWithNulError {
    InteriorNul { position: usize },
    NotNulTerminated,
}

impl fmt::Display for FromBytesWithNulError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::InteriorNul { position } => {
                write!(f, "data provided contains an interior nul byte at byte position {position}")
            }
            Self::NotNulTerminated => f.write_str("data provided is not nul terminated"),
        }
    }
}

impl Error for FromBytesWithNulError {}

/// Bytes have no NUL.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub struct FromBytesUntilNulError(());

simple_error!(FromBytesUntilNulError, "data provided does not contain a nul");

impl CStr {
    /// The string at `start`, which must end with a NUL.
    #[must_use]
    pub const unsafe fn from_ptr<'a>(start: *const c_char) -> &'a CStr {
        let mut len = 0;
        while *start.add(len) != 0 {
            len += 1;
        }
        CStr::from_bytes_with_nul_unchecked(slice::from_raw_parts(start as *const u8, len + 1))
    }

    /// The bytes up to the first NUL.
    pub const fn from_bytes_until_nul(bytes: &[u8]) -> Result<&CStr, FromBytesUntilNulError> {
        let mut len = 0;
        while len < bytes.len() {
            if bytes[len] == 0 {
                // SAFETY: this is the first NUL.
                return Ok(unsafe { CStr::from_bytes_with_nul_unchecked(bytes.split_at(len + 1).0) });
            }
            len += 1;
        }
        Err(FromBytesUntilNulError(()))
    }

    /// The bytes, if they end with their only NUL.
    pub const fn from_bytes_with_nul(bytes: &[u8]) -> Result<&CStr, FromBytesWithNulError> {
        match CStr::from_bytes_until_nul(bytes) {
            Ok(string) if string.bytes.len() == bytes.len() => Ok(string),
            Ok(string) => Err(FromBytesWithNulError::InteriorNul { position: string.count_bytes() }),
            Err(_) => Err(FromBytesWithNulError::NotNulTerminated),
        }
    }

    /// The bytes, which must end with their only NUL.
    #[must_use]
    pub const unsafe fn from_bytes_with_nul_unchecked(bytes: &[u8]) -> &CStr {
        &*(bytes as *const [u8] as *const CStr)
    }

    methods! {
        fn as_ptr(&self) -> *const c_char = self.bytes.as_ptr() as *const c_char;
        /// The length without the NUL.
        fn count_bytes(&self) -> usize = self.bytes.len() - 1;
        fn is_empty(&self) -> bool = self.count_bytes() == 0;
        /// The bytes without the NUL.
        fn to_bytes(&self) -> &[u8] = self.bytes.split_at(self.count_bytes()).0;
        fn to_bytes_with_nul(&self) -> &[u8] = &self.bytes;
        fn to_str(&self) -> Result<&str, Utf8Error> = crate::str::from_utf8(self.to_bytes());
    }
}

impl fmt::Debug for CStr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("\"")?;
        for chunk in self.to_bytes().utf8_chunks() {
            for character in chunk.valid().chars() {
                match character {
                    '\0'..='\x7F' => write!(f, "{}", (character as u8).escape_ascii())?,
                    _ => write!(f, "{}", character.escape_debug())?,
                }
            }
            write!(f, "{}", chunk.invalid().escape_ascii())?;
        }
        f.write_str("\"")
    }
}

impl Default for &CStr {
    fn default() -> Self {
        // SAFETY: one NUL and nothing else.
        unsafe { CStr::from_bytes_with_nul_unchecked(b"\0") }
    }
}

impl AsRef<CStr> for CStr {
    fn as_ref(&self) -> &CStr {
        self
    }
}

impl Index<RangeFrom<usize>> for CStr {
    type Output = CStr;

    fn index(&self, range: RangeFrom<usize>) -> &CStr {
        let (start, len) = (range.start, self.bytes.len());
        assert!(start < len, "index out of bounds: the len is {len} but the index is {start}");
        // SAFETY: the NUL stays.
        unsafe { CStr::from_bytes_with_nul_unchecked(&self.bytes[start..]) }
    }
}
