//! Paths as text, with `/` between their parts. Nothing here reaches a file system.

mod components;
mod owned;
mod traits;

use core::error::Error;
use core::fmt;

pub use self::components::{Ancestors, Component, Components, Iter, Prefix, PrefixComponent};
use crate::borrow::Cow;
use crate::ffi::{OsStr, OsString};
use crate::io;

/// What stands between the parts of a path.
pub const MAIN_SEPARATOR: char = '/';

/// `MAIN_SEPARATOR` as a string.
pub const MAIN_SEPARATOR_STR: &str = "/";

/// Whether `character` separates the parts of a path.
pub fn is_separator(character: char) -> bool {
    character == MAIN_SEPARATOR
}

#[rustc_unsupported = "files"]
pub fn absolute() {}

/// A borrowed path. Two are equal if their components are.
#[repr(transparent)]
pub struct Path(OsStr);

/// An owned `Path`.
#[derive(Clone, Default)]
pub struct PathBuf(OsString);

impl Path {
    /// Views text as a path.
    pub fn new<S: AsRef<OsStr> + ?Sized>(text: &S) -> &Path {
        // SAFETY: a `Path` is laid out as its `OsStr`.
        unsafe { &*(text.as_ref() as *const OsStr as *const Path) }
    }

    /// The text.
    pub fn as_os_str(&self) -> &OsStr {
        &self.0
    }

    /// The text, to change.
    pub fn as_mut_os_str(&mut self) -> &mut OsStr {
        &mut self.0
    }

    /// The text.
    pub fn to_str(&self) -> Option<&str> {
        self.0.to_str()
    }

    /// The text.
    pub fn to_string_lossy(&self) -> Cow<'_, str> {
        self.0.to_string_lossy()
    }

    /// An owned copy.
    pub fn to_path_buf(&self) -> PathBuf {
        PathBuf(self.0.to_os_string())
    }

    /// The boxed path as a `PathBuf`.
    pub fn into_path_buf(self: Box<Path>) -> PathBuf {
        self.to_path_buf()
    }

    /// The text, to format.
    pub fn display(&self) -> Display<'_> {
        Display(self.text())
    }

    /// Whether the path starts with `/`.
    pub fn has_root(&self) -> bool {
        self.text().starts_with('/')
    }

    /// As `has_root`.
    pub fn is_absolute(&self) -> bool {
        self.has_root()
    }

    /// The opposite of `is_absolute`.
    pub fn is_relative(&self) -> bool {
        !self.has_root()
    }

    /// The parts. Repeated separators, and a `.` anywhere but first, make none.
    pub fn components(&self) -> Components<'_> {
        Components::of(self.text())
    }

    /// The text of each component.
    pub fn iter(&self) -> Iter<'_> {
        Iter { inner: self.components() }
    }

    /// The path, its parent, and so on.
    pub fn ancestors(&self) -> Ancestors<'_> {
        Ancestors { next: Some(self) }
    }

    /// All but the last component, unless the path is empty or the root.
    pub fn parent(&self) -> Option<&Path> {
        let mut components = self.components();
        match components.next_back() {
            None | Some(Component::RootDir) => None,
            Some(_) => Some(components.as_path()),
        }
    }

    /// The last component, if it is a name.
    pub fn file_name(&self) -> Option<&OsStr> {
        match self.components().next_back() {
            Some(Component::Normal(name)) => Some(name),
            _ => None,
        }
    }

    /// The file name up to its last dot. A dot at the start does not count.
    pub fn file_stem(&self) -> Option<&OsStr> {
        let name = self.file_name()?.text();
        Some(OsStr::new(split_extension(name).map_or(name, |(stem, _)| stem)))
    }

    /// The file name up to its first dot. A dot at the start does not count.
    pub fn file_prefix(&self) -> Option<&OsStr> {
        let name = self.file_name()?.text();
        let end = name.bytes().skip(1).position(|byte| byte == b'.').map_or(name.len(), |index| index + 1);
        Some(OsStr::new(&name[..end]))
    }

    /// What follows the stem and its dot.
    pub fn extension(&self) -> Option<&OsStr> {
        Some(OsStr::new(split_extension(self.file_name()?.text())?.1))
    }

    /// What follows the components of `base`.
    pub fn strip_prefix<P: AsRef<Path>>(&self, base: P) -> Result<&Path, StripPrefixError> {
        let mut rest = self.components();
        if base.as_ref().components().all(|wanted| rest.next() == Some(wanted)) {
            Ok(rest.as_path())
        } else {
            Err(StripPrefixError(()))
        }
    }

    /// Whether the first components are those of `base`.
    pub fn starts_with<P: AsRef<Path>>(&self, base: P) -> bool {
        self.strip_prefix(base).is_ok()
    }

    /// Whether the last components are those of `tail`.
    pub fn ends_with<P: AsRef<Path>>(&self, tail: P) -> bool {
        let mut rest = self.components();
        tail.as_ref().components().rev().all(|wanted| rest.next_back() == Some(wanted))
    }

    /// A copy after `PathBuf::push`.
    #[must_use]
    pub fn join<P: AsRef<Path>>(&self, tail: P) -> PathBuf {
        let mut copy = self.to_path_buf();
        copy.push(tail);
        copy
    }

    /// A copy after `PathBuf::set_file_name`.
    #[must_use]
    pub fn with_file_name<S: AsRef<OsStr>>(&self, name: S) -> PathBuf {
        let mut copy = self.to_path_buf();
        copy.set_file_name(name);
        copy
    }

    /// A copy after `PathBuf::set_extension`.
    pub fn with_extension<S: AsRef<OsStr>>(&self, extension: S) -> PathBuf {
        let mut copy = self.to_path_buf();
        copy.set_extension(extension);
        copy
    }

    /// A copy after `PathBuf::add_extension`.
    pub fn with_added_extension<S: AsRef<OsStr>>(&self, extension: S) -> PathBuf {
        let mut copy = self.to_path_buf();
        copy.add_extension(extension);
        copy
    }

    fn text(&self) -> &str {
        self.0.text()
    }
}

/// Declares the methods that would ask a file system, so that a call is refused with that reason.
macro_rules! needing_files {
    ($($name:ident -> $Result:ty;)*) => {
        impl Path {$(
            #[rustc_unsupported = "files"]
            pub fn $name(&self) -> $Result {
                unreachable!()
            }
        )*}
    };
}

needing_files! {
    exists -> bool;
    is_file -> bool;
    is_dir -> bool;
    is_symlink -> bool;
    try_exists -> io::Result<bool>;
    canonicalize -> io::Result<PathBuf>;
    read_link -> io::Result<PathBuf>;
}

fn split_extension(name: &str) -> Option<(&str, &str)> {
    let dot = name.bytes().rposition(|byte| byte == b'.')?;
    (dot > 0).then_some((&name[..dot], &name[dot + 1..]))
}

/// What `Path::display` returns.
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

/// A path does not start with the one that was to be taken off it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct StripPrefixError(());

impl fmt::Display for StripPrefixError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad("prefix not found")
    }
}

impl Error for StripPrefixError {}
