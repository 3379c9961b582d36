//! The parts of a path, and the iterators over them.

use core::cmp::Ordering;
use core::fmt;
use core::iter::FusedIterator;

use super::Path;
use crate::ffi::OsStr;

/// One part of a path.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Component<'a> {
    Prefix(PrefixComponent<'a>),
    RootDir,
    CurDir,
    ParentDir,
    Normal(&'a OsStr),
}

impl<'a> Component<'a> {
    /// The text.
    pub fn as_os_str(self) -> &'a OsStr {
        match self {
            Component::Prefix(prefix) => prefix.as_os_str(),
            Component::RootDir => OsStr::new("/"),
            Component::CurDir => OsStr::new("."),
            Component::ParentDir => OsStr::new(".."),
            Component::Normal(name) => name,
        }
    }
}

/// The start of a Windows path. No path here has one; the type is for programs that match on it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct PrefixComponent<'a> {
    kind: Prefix<'a>,
    text: &'a OsStr,
}

impl<'a> PrefixComponent<'a> {
    /// What the prefix means.
    pub fn kind(&self) -> Prefix<'a> {
        self.kind
    }

    /// The text.
    pub fn as_os_str(&self) -> &'a OsStr {
        self.text
    }
}

/// The kinds of `PrefixComponent`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Prefix<'a> {
    Verbatim(&'a OsStr),
    VerbatimUNC(&'a OsStr, &'a OsStr),
    VerbatimDisk(u8),
    DeviceNS(&'a OsStr),
    UNC(&'a OsStr, &'a OsStr),
    Disk(u8),
}

impl Prefix<'_> {
    /// Whether the prefix starts with `\\?\`.
    pub fn is_verbatim(&self) -> bool {
        matches!(self, Prefix::Verbatim(_) | Prefix::VerbatimUNC(..) | Prefix::VerbatimDisk(_))
    }
}

/// The iterator of `Path::components`.
#[derive(Clone)]
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Components<'a> {
    /// What is left. It starts and ends with a component.
    rest: &'a str,
    /// 1 while `rest` starts with the root or with a `.` that counts, and otherwise 0.
    head_len: usize,
}

impl<'a> Components<'a> {
    pub(super) fn of(text: &'a str) -> Self {
        let has_head = matches!(text.as_bytes(), [b'/', ..] | [b'.'] | [b'.', b'/', ..]);
        let mut components = Components { rest: text, head_len: has_head as usize };
        components.cut_back(0);
        components
    }

    /// The components that are left.
    pub fn as_path(&self) -> &'a Path {
        Path::new(self.rest)
    }

    /// Drops `count` bytes from the front, and then whatever makes no component.
    fn cut_front(&mut self, mut count: usize) {
        while matches!(self.rest.as_bytes()[count..], [b'/', ..] | [b'.', b'/', ..]) {
            count += 1;
        }
        self.rest = &self.rest[count..];
        self.head_len = 0;
    }

    /// As `cut_front`, but never into the head.
    fn cut_back(&mut self, count: usize) {
        let mut end = self.rest.len() - count;
        while end > self.head_len && matches!(self.rest.as_bytes()[..end], [.., b'/'] | [.., b'/', b'.']) {
            end -= 1;
        }
        self.rest = &self.rest[..end];
    }
}

fn component_of(text: &str) -> Option<Component<'_>> {
    match text {
        "" => None,
        "/" => Some(Component::RootDir),
        "." => Some(Component::CurDir),
        ".." => Some(Component::ParentDir),
        name => Some(Component::Normal(OsStr::new(name))),
    }
}

impl<'a> Iterator for Components<'a> {
    type Item = Component<'a>;

    fn next(&mut self) -> Option<Component<'a>> {
        let rest = self.rest;
        let end = rest.bytes().position(|byte| byte == b'/').unwrap_or(rest.len()).max(self.head_len);
        self.cut_front(end);
        component_of(&rest[..end])
    }
}

impl<'a> DoubleEndedIterator for Components<'a> {
    fn next_back(&mut self) -> Option<Component<'a>> {
        let rest = self.rest;
        if rest.len() == self.head_len {
            return self.next();
        }
        let start = rest.bytes().rposition(|byte| byte == b'/').map_or(0, |separator| separator + 1);
        self.cut_back(rest.len() - start);
        component_of(&rest[start..])
    }
}

impl FusedIterator for Components<'_> {}

impl PartialEq for Components<'_> {
    fn eq(&self, other: &Self) -> bool {
        Iterator::eq(self.clone(), other.clone())
    }
}

impl Eq for Components<'_> {}

impl PartialOrd for Components<'_> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(Ord::cmp(self, other))
    }
}

impl Ord for Components<'_> {
    fn cmp(&self, other: &Self) -> Ordering {
        Iterator::cmp(self.clone(), other.clone())
    }
}

impl fmt::Debug for Components<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Components").field(&Vec::from_iter(self.clone())).finish()
    }
}

/// The iterator of `Path::iter`.
#[derive(Clone)]
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Iter<'a> {
    pub(super) inner: Components<'a>,
}

impl<'a> Iter<'a> {
    /// The components that are left.
    pub fn as_path(&self) -> &'a Path {
        self.inner.as_path()
    }
}

__project_iterator!(backward ['a] Iter<'a> => &'a OsStr, |component| component.as_os_str());

impl fmt::Debug for Iter<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Iter").field(&Vec::from_iter(self.clone())).finish()
    }
}

/// The iterator of `Path::ancestors`.
#[derive(Clone, Copy, Debug)]
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Ancestors<'a> {
    pub(super) next: Option<&'a Path>,
}

impl<'a> Iterator for Ancestors<'a> {
    type Item = &'a Path;

    fn next(&mut self) -> Option<&'a Path> {
        let path = self.next?;
        self.next = path.parent();
        Some(path)
    }
}

impl FusedIterator for Ancestors<'_> {}
