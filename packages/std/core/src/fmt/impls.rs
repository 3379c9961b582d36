//! Formatting of the primitive types that are not numbers.

use super::{rt, Debug, Display, Formatter, Pointer, Result};
use crate::char::{EscapeDebug, Escapes};
use crate::marker::PhantomData;

impl Display for ! {
    fn fmt(&self, _: &mut Formatter<'_>) -> Result {
        *self
    }
}

impl Debug for ! {
    fn fmt(&self, _: &mut Formatter<'_>) -> Result {
        *self
    }
}

impl Debug for () {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        f.pad("()")
    }
}

impl Display for bool {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        f.pad(if *self { "true" } else { "false" })
    }
}

impl Debug for bool {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        Display::fmt(self, f)
    }
}

impl Display for str {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        f.pad(self)
    }
}

impl Debug for str {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        try_fmt!(f.write_str("\""));
        try_fmt!(f.write_escaped(self));
        f.write_str("\"")
    }
}

impl Formatter<'_> {
    /// Writes text as it would stand between the quotes of a string literal.
    pub(crate) fn write_escaped(&mut self, text: &str) -> Result {
        let (mut written, mut position) = (0usize, 0usize);
        // SAFETY: both positions only ever move by whole characters.
        unsafe {
            while position < text.len() {
                let (character, len) = crate::str::decode_at(text.as_ptr().add(position));
                if let Some(escape) = EscapeDebug::of(character, Escapes::STRING) {
                    try_fmt!(self.write_str(text.slice_between(written, position)));
                    try_fmt!(self.write_str(escape.as_str()));
                    written = position + len;
                }
                position += len;
            }
            self.write_str(text.slice_between(written, position))
        }
    }
}

impl Display for char {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        if f.has(rt::HAS_WIDTH | rt::HAS_PRECISION) {
            f.pad(self.encode_utf8(&mut [0; 4]))
        } else {
            f.out.write_char(*self)
        }
    }
}

impl Debug for char {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        try_fmt!(f.write_str("'"));
        try_fmt!(match EscapeDebug::of(*self, Escapes::CHAR) {
            Some(escape) => f.write_str(escape.as_str()),
            None => f.out.write_char(*self),
        });
        f.write_str("'")
    }
}

impl<T: Debug> Debug for [T] {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        let mut list = f.debug_list();
        let mut elements = self;
        while let [element, rest @ ..] = elements {
            list.entry(element);
            elements = rest;
        }
        list.finish()
    }
}

impl<T: ?Sized> Pointer for &T {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        f.write_address(*self as *const T as *const () as usize)
    }
}

impl<T: ?Sized> Pointer for &mut T {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        f.write_address(&**self as *const T as *const () as usize)
    }
}

impl<T: ?Sized> Debug for PhantomData<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        write!(f, "PhantomData<{}>", crate::any::type_name::<T>())
    }
}
