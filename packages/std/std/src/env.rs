//! The program's arguments and environment.

use core::error::Error;
use core::ffi::CStr;
use core::{fmt, intrinsics};

use crate::ffi::{OsStr, OsString};
use crate::vec;

/// The arguments, the program's name first.
pub fn args() -> Args {
    // SAFETY: each function gets the buffers that `read_strings` describes.
    let measure = |count, bytes| unsafe { intrinsics::wasi_args_sizes_get(count, bytes) };
    Args {
        inner: read_strings(measure, |starts, bytes| unsafe { intrinsics::wasi_args_get(starts, bytes) }).into_iter(),
    }
}

/// As `args`.
pub fn args_os() -> ArgsOs {
    ArgsOs { inner: args() }
}

/// The value of an environment variable.
pub fn var<K: AsRef<OsStr>>(key: K) -> Result<String, VarError> {
    let found = with_variables(|all| all.iter().find(|(name, _)| key.as_ref() == name.as_str()).cloned());
    found.map(|(_, value)| value).ok_or(VarError::NotPresent)
}

/// As `var`.
pub fn var_os<K: AsRef<OsStr>>(key: K) -> Option<OsString> {
    var(key).ok().map(OsString::from)
}

/// All the environment variables, as they are now.
pub fn vars() -> Vars {
    Vars { inner: with_variables(|all| all.clone()).into_iter() }
}

/// As `vars`.
pub fn vars_os() -> VarsOs {
    VarsOs { inner: vars() }
}

/// Sets a variable for the rest of the program.
#[rustc_deprecated_safe_2024]
pub fn set_var<K: AsRef<OsStr>, V: AsRef<OsStr>>(key: K, value: V) {
    let entry = (key.as_ref().text().to_owned(), value.as_ref().text().to_owned());
    remove_var(&entry.0);
    with_variables(|all| all.push(entry));
}

/// Unsets a variable for the rest of the program.
#[rustc_deprecated_safe_2024]
pub fn remove_var<K: AsRef<OsStr>>(key: K) {
    let key = key.as_ref();
    with_variables(|all| all.retain(|(name, _)| key != name.as_str()));
}

#[rustc_unsupported = "files"]
pub fn current_dir() {}

#[rustc_unsupported = "files"]
pub fn current_exe() {}

#[rustc_unsupported = "files"]
pub fn temp_dir() {}

/// The platform.
pub mod consts {
    pub const ARCH: &str = "wasm32";
    pub const FAMILY: &str = "";
    pub const OS: &str = "";
    pub const EXE_EXTENSION: &str = "wasm";
    pub const EXE_SUFFIX: &str = ".wasm";
    pub const DLL_EXTENSION: &str = "wasm";
    pub const DLL_PREFIX: &str = "";
    pub const DLL_SUFFIX: &str = ".wasm";
}

/// The iterator of `args`.
#[derive(Debug)]
pub struct Args {
    inner: vec::IntoIter<String>,
}

__project_iterator!(both [] Args => String, |argument| argument);

/// The iterator of `args_os`.
#[derive(Debug)]
pub struct ArgsOs {
    inner: Args,
}

__project_iterator!(both [] ArgsOs => OsString, |argument| OsString::from(argument));

/// The iterator of `vars`.
#[derive(Debug)]
pub struct Vars {
    inner: vec::IntoIter<(String, String)>,
}

__project_iterator!(forward [] Vars => (String, String), |variable| variable);

/// The iterator of `vars_os`.
#[derive(Debug)]
pub struct VarsOs {
    inner: Vars,
}

__project_iterator!(forward [] VarsOs => (OsString, OsString), |(name, value)| (name.into(), value.into()));

/// Why a variable has no value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum VarError {
    NotPresent,
    NotUnicode(OsString),
}

impl fmt::Display for VarError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            VarError::NotPresent => f.write_str("environment variable not found"),
            VarError::NotUnicode(value) => write!(f, "environment variable was not valid unicode: {value:?}"),
        }
    }
}

impl Error for VarError {}

fn with_variables<R>(action: impl FnOnce(&mut Vec<(String, String)>) -> R) -> R {
    thread_local!(static VARIABLES: core::cell::RefCell<Vec<(String, String)>> = read_variables().into());
    VARIABLES.with_borrow_mut(action)
}

fn read_variables() -> Vec<(String, String)> {
    // SAFETY: each function gets the buffers that `read_strings` describes.
    let measure = |count, bytes| unsafe { intrinsics::wasi_environ_sizes_get(count, bytes) };
    let entries = read_strings(measure, |starts, bytes| unsafe { intrinsics::wasi_environ_get(starts, bytes) });
    entries.iter().filter_map(|entry| entry.split_once('=')).map(|(name, value)| (name.into(), value.into())).collect()
}

/// `measure` gives the number of strings and of their bytes; `copy` fills in where each starts, and the bytes.
fn read_strings(measure: fn(*mut usize, *mut usize) -> u32, copy: fn(*mut *mut u8, *mut u8) -> u32) -> Vec<String> {
    let (mut count, mut size) = (0, 0);
    measure(&mut count, &mut size);
    let mut starts = vec![core::ptr::null_mut::<u8>(); count];
    let mut bytes = vec![0u8; size];
    if copy(starts.as_mut_ptr(), bytes.as_mut_ptr()) != 0 {
        return Vec::new();
    }
    // SAFETY: each string ends in a NUL within `bytes`.
    starts.iter().map(|start| unsafe { CStr::from_ptr(start.cast()) }.to_string_lossy().into_owned()).collect()
}
