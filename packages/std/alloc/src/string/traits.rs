//! `ToString`, and the standard traits and conversions of `String`.

use core::borrow::{Borrow, BorrowMut};
use core::convert::Infallible;
use core::fmt;
use core::hash::{Hash, Hasher};
use core::ops::{Add, AddAssign, Deref, DerefMut, Index, IndexMut};
use core::slice::SliceIndex;
use core::str::FromStr;

use super::String;
use crate::borrow::{Cow, ToOwned};
use crate::boxed::Box;

/// Turns a value into a `String`. Every type with `Display` has it.
#[rustc_diagnostic_item = "ToString"]
pub trait ToString {
    /// The value as `{}` shows it.
    fn to_string(&self) -> String;
}

impl<T: fmt::Display + ?Sized> ToString for T {
    #[inline]
    fn to_string(&self) -> String {
        <T as Render>::render(self)
    }
}

/// Lets text skip the formatting machinery.
trait Render {
    fn render(&self) -> String;
}

impl<T: fmt::Display + ?Sized> Render for T {
    default fn render(&self) -> String {
        render_display(format_args!("{self}"))
    }
}

fn render_display(arguments: fmt::Arguments<'_>) -> String {
    let mut text = String::new();
    if fmt::write(&mut text, arguments).is_err() {
        panic!("a Display implementation returned an error unexpectedly: Error");
    }
    text
}

impl Render for str {
    #[inline]
    fn render(&self) -> String {
        self.to_owned()
    }
}

impl Render for String {
    #[inline]
    fn render(&self) -> String {
        self.as_str().to_owned()
    }
}

impl Render for char {
    fn render(&self) -> String {
        String::from(*self)
    }
}

impl Deref for String {
    type Target = str;

    #[inline]
    fn deref(&self) -> &str {
        self.as_str()
    }
}

impl DerefMut for String {
    #[inline]
    fn deref_mut(&mut self) -> &mut str {
        self.as_mut_str()
    }
}

impl<I: SliceIndex<str>> Index<I> for String {
    type Output = I::Output;

    #[inline]
    fn index(&self, index: I) -> &I::Output {
        Index::index(self.as_str(), index)
    }
}

impl<I: SliceIndex<str>> IndexMut<I> for String {
    #[inline]
    fn index_mut(&mut self, index: I) -> &mut I::Output {
        IndexMut::index_mut(self.as_mut_str(), index)
    }
}

impl Default for String {
    fn default() -> String {
        String::new()
    }
}

impl fmt::Display for String {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self)
    }
}

impl fmt::Debug for String {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        <str as fmt::Debug>::fmt(self, f)
    }
}

impl fmt::Write for String {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.push_str(text);
        Ok(())
    }

    fn write_char(&mut self, c: char) -> fmt::Result {
        self.push(c);
        Ok(())
    }

    fn write_fmt(&mut self, arguments: fmt::Arguments<'_>) -> fmt::Result {
        fmt::write(self, arguments)
    }
}

impl Hash for String {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.as_str().hash(state)
    }
}

impl Add<&str> for String {
    type Output = String;

    fn add(mut self, tail: &str) -> String {
        self.push_str(tail);
        self
    }
}

impl AddAssign<&str> for String {
    fn add_assign(&mut self, tail: &str) {
        self.push_str(tail);
    }
}

core::__text_pattern!(&String);

/// Parsing a `String` cannot fail.
pub type ParseError = Infallible;

impl FromStr for String {
    type Err = Infallible;

    fn from_str(text: &str) -> Result<String, Infallible> {
        Ok(text.to_owned())
    }
}

macro_rules! view_as {
    ($($Trait:ident<$Target:ty>::$method:ident($($mutable:ident)?) = $view:ident;)*) => {$(
        impl $Trait<$Target> for String {
            #[inline]
            fn $method(&$($mutable)? self) -> &$($mutable)? $Target {
                self.$view()
            }
        }
    )*};
}

view_as! {
    AsRef<str>::as_ref() = as_str;
    AsRef<[u8]>::as_ref() = as_bytes;
    AsMut<str>::as_mut(mut) = as_mut_str;
    Borrow<str>::borrow() = as_str;
    BorrowMut<str>::borrow_mut(mut) = as_mut_str;
}

macro_rules! equal_as_text {
    (@one $Left:ty, $Right:ty) => {
        impl<'a, 'b> PartialEq<$Right> for $Left {
            #[inline]
            fn eq(&self, other: &$Right) -> bool {
                <str as PartialEq>::eq(self, other)
            }
        }
    };
    ($($Left:ty, $Right:ty;)*) => {$(
        equal_as_text!(@one $Left, $Right);
        equal_as_text!(@one $Right, $Left);
    )*};
}

equal_as_text! {
    String, str;
    String, &'a str;
    Cow<'a, str>, str;
    Cow<'a, str>, &'b str;
    Cow<'a, str>, String;
}

macro_rules! string_from {
    ($($Source:ty, |$source:ident| $string:expr;)*) => {$(
        impl From<$Source> for String {
            #[inline]
            fn from($source: $Source) -> String {
                $string
            }
        }
    )*};
}

string_from! {
    &str, |text| str::to_owned(text);
    &mut str, |text| str::to_owned(text);
    &String, |text| str::to_owned(text);
    Box<str>, |text| text.into_string();
    Cow<'_, str>, |text| text.into_owned();
    char, |c| str::to_owned(c.encode_utf8(&mut [0; 4]));
}

macro_rules! collect_pieces {
    ($($Piece:ty, |$piece:ident| $push:ident($argument:expr);)*) => {$(
        impl<'a> Extend<$Piece> for String {
            fn extend<I: IntoIterator<Item = $Piece>>(&mut self, pieces: I) {
                for $piece in pieces {
                    self.$push($argument);
                }
            }
        }

        impl<'a> FromIterator<$Piece> for String {
            fn from_iter<I: IntoIterator<Item = $Piece>>(pieces: I) -> String {
                let mut text = String::new();
                text.extend(pieces);
                text
            }
        }
    )*};
}

collect_pieces! {
    char, |c| push(c);
    &'a char, |c| push(*c);
    &'a str, |piece| push_str(piece);
    String, |piece| push_str(&piece);
    Box<str>, |piece| push_str(&piece);
    Cow<'a, str>, |piece| push_str(&piece);
}
