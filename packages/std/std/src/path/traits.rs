//! Conversions and comparisons of paths.

use core::borrow::Borrow;
use core::cmp::Ordering;
use core::convert::Infallible;
use core::fmt;
use core::hash::{Hash, Hasher};
use core::str::FromStr;

use super::{Component, Components, Iter, Path, PathBuf};
use crate::borrow::Cow;
use crate::ffi::{OsStr, OsString};
use crate::rc::Rc;
use crate::sync::Arc;

macro_rules! viewed_as {
    ($Target:ty: $($Type:ty),+ => |$this:ident| $view:expr) => {$(
        impl AsRef<$Target> for $Type {
            fn as_ref(&$this) -> &$Target {
                $view
            }
        }
    )+};
}

viewed_as!(Path: Path, PathBuf => |self| self);
viewed_as!(Path: str, String, OsStr, OsString, Cow<'_, OsStr> => |self| Path::new(self));
viewed_as!(Path: Component<'_>, Components<'_>, Iter<'_> => |self| Path::new(self));
viewed_as!(OsStr: Path, PathBuf, Component<'_> => |self| self.as_os_str());
viewed_as!(OsStr: Components<'_>, Iter<'_> => |self| self.as_path().as_os_str());

macro_rules! path_traits {
    ($($Type:ty),*) => {$(
        impl PartialEq for $Type {
            fn eq(&self, other: &Self) -> bool {
                self.components() == other.components()
            }
        }

        impl Eq for $Type {}

        impl PartialOrd for $Type {
            fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
                Some(Ord::cmp(self, other))
            }
        }

        impl Ord for $Type {
            fn cmp(&self, other: &Self) -> Ordering {
                Iterator::cmp(self.components(), other.components())
            }
        }

        impl Hash for $Type {
            fn hash<H: Hasher>(&self, state: &mut H) {
                for name in self {
                    name.hash(state);
                }
                state.write_u8(0xfe);
            }
        }

        impl fmt::Debug for $Type {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::Debug::fmt(self.text(), f)
            }
        }

        __iterate_by!(iter: ['a] &'a $Type => Iter<'a>, &'a OsStr);
    )*};
}

path_traits!(Path, PathBuf);

macro_rules! equality {
    ($($Left:ty: $($Right:ty),+;)*) => {$($(
        impl PartialEq<$Right> for $Left {
            fn eq(&self, other: &$Right) -> bool {
                AsRef::<Path>::as_ref(self) == AsRef::<Path>::as_ref(other)
            }
        }

        impl PartialEq<$Left> for $Right {
            fn eq(&self, other: &$Left) -> bool {
                other == self
            }
        }
    )+)*};
}

equality! {
    Path: str, String, OsStr, &OsStr, OsString, Cow<'_, Path>;
    &Path: OsStr, OsString, Cow<'_, Path>;
    PathBuf: Path, &Path, str, String, OsStr, &OsStr, OsString, Cow<'_, Path>;
}

macro_rules! conversions {
    ($($From:ty => $To:ty, |$value:ident| $converted:expr;)*) => {$(
        impl From<$From> for $To {
            fn from($value: $From) -> Self {
                $converted
            }
        }
    )*};
}

conversions! {
    String => PathBuf, |text| PathBuf(OsString::from(text));
    OsString => PathBuf, |text| PathBuf(text);
    PathBuf => OsString, |path| path.0;
    Box<Path> => PathBuf, |path| path.into_path_buf();
    Cow<'_, Path> => PathBuf, |path| path.into_owned();
    PathBuf => Cow<'_, Path>, |path| Cow::Owned(path);
    PathBuf => Box<Path>, |path| path.into_boxed_path();
    &Path => Box<Path>, |path| path.to_path_buf().into_boxed_path();
    PathBuf => Rc<Path>, |path| Rc::from(path.into_boxed_path());
    &Path => Rc<Path>, |path| Rc::from(path.to_path_buf());
    PathBuf => Arc<Path>, |path| Arc::from(path.into_boxed_path());
    &Path => Arc<Path>, |path| Arc::from(path.to_path_buf());
}

impl<T: AsRef<OsStr> + ?Sized> From<&T> for PathBuf {
    fn from(text: &T) -> PathBuf {
        PathBuf(OsString::from(text))
    }
}

impl<'a> From<&'a Path> for Cow<'a, Path> {
    fn from(path: &'a Path) -> Self {
        Cow::Borrowed(path)
    }
}

impl<'a> From<&'a PathBuf> for Cow<'a, Path> {
    fn from(path: &'a PathBuf) -> Self {
        Cow::Borrowed(path.as_path())
    }
}

impl Clone for Box<Path> {
    fn clone(&self) -> Self {
        self.to_path_buf().into_boxed_path()
    }
}

impl FromStr for PathBuf {
    type Err = Infallible;

    fn from_str(text: &str) -> Result<PathBuf, Infallible> {
        Ok(PathBuf::from(text))
    }
}

impl Borrow<Path> for PathBuf {
    fn borrow(&self) -> &Path {
        self
    }
}

impl ToOwned for Path {
    type Owned = PathBuf;

    fn to_owned(&self) -> PathBuf {
        self.to_path_buf()
    }
}

impl<P: AsRef<Path>> Extend<P> for PathBuf {
    fn extend<I: IntoIterator<Item = P>>(&mut self, parts: I) {
        for part in parts {
            self.push(part);
        }
    }
}

impl<P: AsRef<Path>> FromIterator<P> for PathBuf {
    fn from_iter<I: IntoIterator<Item = P>>(parts: I) -> PathBuf {
        let mut path = PathBuf::new();
        path.extend(parts);
        path
    }
}
