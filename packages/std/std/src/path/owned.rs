//! The methods of `PathBuf`.

use core::ops::{Deref, DerefMut};

use super::{Path, PathBuf};
use crate::collections::TryReserveError;
use crate::ffi::{OsStr, OsString};

impl PathBuf {
    /// An empty path.
    pub const fn new() -> PathBuf {
        PathBuf(OsString::new())
    }

    /// An empty path with room for `capacity` bytes.
    pub fn with_capacity(capacity: usize) -> PathBuf {
        PathBuf(OsString::with_capacity(capacity))
    }

    /// The path, borrowed.
    pub fn as_path(&self) -> &Path {
        self
    }

    /// The text, to change.
    pub fn as_mut_os_string(&mut self) -> &mut OsString {
        &mut self.0
    }

    /// Takes the text.
    pub fn into_os_string(self) -> OsString {
        self.0
    }

    /// The path in a box.
    pub fn into_boxed_path(self) -> Box<Path> {
        // SAFETY: a `Path` is laid out as its `OsStr`.
        unsafe { Box::from_raw(Box::into_raw(self.0.into_boxed_os_str()) as *mut Path) }
    }

    /// Gives up the memory, which is then never freed.
    pub fn leak<'a>(self) -> &'a mut Path {
        Box::leak(self.into_boxed_path())
    }

    /// Adds `tail` after a separator. An absolute one replaces the path.
    pub fn push<P: AsRef<Path>>(&mut self, tail: P) {
        self.push_text(tail.as_ref().text())
    }

    /// Shortens the path to its parent, if it has one.
    pub fn pop(&mut self) -> bool {
        let Some(parent) = self.parent() else { return false };
        let length = parent.text().len();
        self.0.text_mut().truncate(length);
        true
    }

    /// Replaces the file name, or adds one.
    pub fn set_file_name<S: AsRef<OsStr>>(&mut self, name: S) {
        if self.file_name().is_some() {
            self.pop();
        }
        self.push_text(name.as_ref().text())
    }

    /// Replaces the extension; an empty one removes it. Returns false if there is no file name.
    pub fn set_extension<S: AsRef<OsStr>>(&mut self, extension: S) -> bool {
        self.put_extension(Path::file_stem, extension.as_ref().text())
    }

    /// Adds an extension after any others. Returns false if there is no file name.
    pub fn add_extension<S: AsRef<OsStr>>(&mut self, extension: S) -> bool {
        let extension = extension.as_ref().text();
        if extension.is_empty() {
            return self.file_name().is_some();
        }
        self.put_extension(Path::file_name, extension)
    }

    fn push_text(&mut self, tail: &str) {
        let text = self.0.text_mut();
        if tail.starts_with('/') {
            text.clear();
        } else if !text.is_empty() && !text.ends_with('/') {
            text.push('/');
        }
        text.push_str(tail)
    }

    /// Replaces what follows the part that `kept` finds.
    fn put_extension(&mut self, kept: fn(&Path) -> Option<&OsStr>, extension: &str) -> bool {
        assert!(!extension.contains('/'), "extension cannot contain path separators: {extension:?}");
        let Some(kept) = kept(self) else { return false };
        let end = kept.text().as_ptr().addr() - self.text().as_ptr().addr() + kept.len();
        let text = self.0.text_mut();
        text.truncate(end);
        if !extension.is_empty() {
            text.push('.');
            text.push_str(extension);
        }
        true
    }
}

buffer_methods!(PathBuf);

impl Deref for PathBuf {
    type Target = Path;

    fn deref(&self) -> &Path {
        Path::new(&self.0)
    }
}

impl DerefMut for PathBuf {
    fn deref_mut(&mut self) -> &mut Path {
        // SAFETY: a `Path` is laid out as its `OsStr`.
        unsafe { &mut *(&mut *self.0 as *mut OsStr as *mut Path) }
    }
}
