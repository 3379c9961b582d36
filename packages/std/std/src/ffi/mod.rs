//! Strings for C and for the operating system.

pub mod os_str;

pub use core::ffi::*;

pub use alloc_crate::ffi::*;

pub use self::os_str::{OsStr, OsString};
