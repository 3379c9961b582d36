//! Helpers that lay out `Debug` output, on one line or indented under `{:#?}`.

use super::{Debug, Formatter, Result, Write};

/// Indents each line that is written through it.
struct Indented<'a> {
    out: &'a mut (dyn Write + 'a),
    at_line_start: bool,
}

impl Write for Indented<'_> {
    fn write_str(&mut self, text: &str) -> Result {
        let bytes = text.as_bytes();
        let mut start = 0;
        while start < bytes.len() {
            if self.at_line_start {
                try_fmt!(self.out.write_str("    "));
            }
            let mut end = start;
            self.at_line_start = false;
            while end < bytes.len() && !self.at_line_start {
                self.at_line_start = bytes[end] == b'\n';
                end += 1;
            }
            // SAFETY: both ends follow a newline or are ends of `text`.
            try_fmt!(self.out.write_str(unsafe { text.slice_between(start, end) }));
            start = end;
        }
        Ok(())
    }

    fn write_fmt(&mut self, arguments: super::Arguments<'_>) -> Result {
        super::write(self, arguments)
    }
}

/// The entries between a pair of delimiters, which all the builders share.
struct Entries<'a, 'b: 'a> {
    f: &'a mut Formatter<'b>,
    result: Result,
    count: usize,
}

impl<'a, 'b: 'a> Entries<'a, 'b> {
    fn new(f: &'a mut Formatter<'b>, head: &str) -> Self {
        let result = f.write_str(head);
        Entries { f, result, count: 0 }
    }

    fn write(&mut self, text: &str) {
        if let Ok(()) = self.result {
            self.result = self.f.write_str(text);
        }
    }

    /// Starts an entry, after `open` if it is the first, and `space` too if all is on one line.
    fn begin(&mut self, open: &str, space: &str) {
        let is_pretty = self.f.alternate();
        if self.count == 0 {
            self.write(open);
            self.write(if is_pretty { "\n" } else { space });
        } else if !is_pretty {
            self.write(", ");
        }
        self.count += 1;
    }

    /// Writes a value, indented in the pretty layout.
    fn value(&mut self, value: &dyn Debug, at_line_start: bool) {
        if let Err(_) = self.result {
            return;
        }
        self.result = if self.f.alternate() {
            let mut out = Indented { out: &mut *self.f.out, at_line_start };
            value.fmt(&mut Formatter { options: self.f.options, out: &mut out })
        } else {
            value.fmt(self.f)
        };
    }

    fn end(&mut self) {
        if self.f.alternate() {
            self.write(",\n");
        }
    }

    fn entry(&mut self, open: &str, value: &dyn Debug) {
        self.begin(open, "");
        self.value(value, true);
        self.end();
    }

    /// Writes `..` as the last entry, and the closing delimiter.
    fn finish_non_exhaustive(&mut self, open: &str, space: &str, close: &str) -> Result {
        if self.count == 0 {
            self.write(open);
            self.write(space);
        }
        let is_pretty = self.f.alternate() && self.count > 0;
        self.write(if is_pretty {
            "    ..\n"
        } else if self.count > 0 {
            ", .."
        } else {
            ".."
        });
        self.write(if is_pretty { "" } else { space });
        self.finish(close)
    }

    fn finish(&mut self, close: &str) -> Result {
        self.write(close);
        self.result
    }
}

impl<'b> Formatter<'b> {
    /// Starts `Name { field: value }`.
    pub fn debug_struct<'a>(&'a mut self, name: &str) -> DebugStruct<'a, 'b> {
        DebugStruct { entries: Entries::new(self, name) }
    }

    /// Starts `Name(value)`.
    pub fn debug_tuple<'a>(&'a mut self, name: &str) -> DebugTuple<'a, 'b> {
        DebugTuple { entries: Entries::new(self, name), is_unnamed: name.len() == 0 }
    }

    /// Starts `[value]`.
    pub fn debug_list<'a>(&'a mut self) -> DebugList<'a, 'b> {
        DebugList { entries: Entries::new(self, "[") }
    }

    /// Starts `{value}`.
    pub fn debug_set<'a>(&'a mut self) -> DebugSet<'a, 'b> {
        DebugSet { entries: Entries::new(self, "{") }
    }

    /// Starts `{key: value}`.
    pub fn debug_map<'a>(&'a mut self) -> DebugMap<'a, 'b> {
        DebugMap { entries: Entries::new(self, "{"), has_key: false }
    }

    /// Writes a whole struct, for `derive(Debug)`.
    #[doc(hidden)]
    pub fn debug_struct_fields_finish(&mut self, name: &str, names: &[&str], values: &[&dyn Debug]) -> Result {
        let mut builder = self.debug_struct(name);
        let mut index = 0;
        while index < values.len() {
            builder.field(names[index], values[index]);
            index += 1;
        }
        builder.finish()
    }

    /// Writes a whole tuple or tuple struct, for `derive(Debug)`.
    #[doc(hidden)]
    pub fn debug_tuple_fields_finish(&mut self, name: &str, mut values: &[&dyn Debug]) -> Result {
        let mut builder = self.debug_tuple(name);
        while let [value, rest @ ..] = values {
            builder.field(*value);
            values = rest;
        }
        builder.finish()
    }

    // Most derives have only a few fields, and these spare each of them the code that builds arrays.

    #[doc(hidden)]
    pub fn debug_struct_of_1(&mut self, name: &str, a_name: &str, a: &dyn Debug) -> Result {
        self.debug_struct(name).field(a_name, a).finish()
    }

    #[doc(hidden)]
    pub fn debug_struct_of_2(
        &mut self,
        name: &str,
        a_name: &str,
        a: &dyn Debug,
        b_name: &str,
        b: &dyn Debug,
    ) -> Result {
        self.debug_struct(name).field(a_name, a).field(b_name, b).finish()
    }

    #[doc(hidden)]
    pub fn debug_tuple_of_1(&mut self, name: &str, a: &dyn Debug) -> Result {
        self.debug_tuple(name).field(a).finish()
    }

    #[doc(hidden)]
    pub fn debug_tuple_of_2(&mut self, name: &str, a: &dyn Debug, b: &dyn Debug) -> Result {
        self.debug_tuple(name).field(a).field(b).finish()
    }
}

/// Writes a struct field by field.
#[must_use = "must eventually call `finish()` on Debug builders"]
pub struct DebugStruct<'a, 'b: 'a> {
    entries: Entries<'a, 'b>,
}

impl<'a, 'b: 'a> DebugStruct<'a, 'b> {
    pub fn field(&mut self, name: &str, value: &dyn Debug) -> &mut Self {
        self.entries.begin(" {", " ");
        if self.entries.f.alternate() {
            self.entries.write("    ");
        }
        self.entries.write(name);
        self.entries.write(": ");
        self.entries.value(value, false);
        self.entries.end();
        self
    }

    /// Ends with `..`, for fields that are not shown.
    pub fn finish_non_exhaustive(&mut self) -> Result {
        self.entries.finish_non_exhaustive(" {", " ", "}")
    }

    pub fn finish(&mut self) -> Result {
        if self.entries.count == 0 {
            return self.entries.result;
        }
        self.entries.finish(if self.entries.f.alternate() { "}" } else { " }" })
    }
}

/// Writes a tuple or a tuple struct field by field.
#[must_use = "must eventually call `finish()` on Debug builders"]
pub struct DebugTuple<'a, 'b: 'a> {
    entries: Entries<'a, 'b>,
    is_unnamed: bool,
}

impl<'a, 'b: 'a> DebugTuple<'a, 'b> {
    pub fn field(&mut self, value: &dyn Debug) -> &mut Self {
        self.entries.entry("(", value);
        self
    }

    /// Ends with `..`, for fields that are not shown.
    pub fn finish_non_exhaustive(&mut self) -> Result {
        self.entries.finish_non_exhaustive("(", "", ")")
    }

    pub fn finish(&mut self) -> Result {
        match self.entries.count {
            0 => self.entries.result,
            1 if self.is_unnamed && !self.entries.f.alternate() => self.entries.finish(",)"),
            _ => self.entries.finish(")"),
        }
    }
}

macro_rules! sequence_builder {
    ($(#[$attribute:meta])* $Builder:ident $close:literal) => {
        $(#[$attribute])*
        #[must_use = "must eventually call `finish()` on Debug builders"]
        pub struct $Builder<'a, 'b: 'a> {
            entries: Entries<'a, 'b>,
        }

        impl<'a, 'b: 'a> $Builder<'a, 'b> {
            pub fn entry(&mut self, entry: &dyn Debug) -> &mut Self {
                self.entries.entry("", entry);
                self
            }

            pub fn entries<D: Debug, I: IntoIterator<Item = D>>(&mut self, entries: I) -> &mut Self {
                for entry in entries {
                    self.entries.entry("", &entry);
                }
                self
            }

            /// Ends with `..`, for entries that are not shown.
            pub fn finish_non_exhaustive(&mut self) -> Result {
                self.entries.finish_non_exhaustive("", "", $close)
            }

            pub fn finish(&mut self) -> Result {
                self.entries.finish($close)
            }
        }
    };
}

sequence_builder! {
    /// Writes a list entry by entry.
    DebugList "]"
}

sequence_builder! {
    /// Writes a set entry by entry.
    DebugSet "}"
}

/// Writes a map entry by entry.
#[must_use = "must eventually call `finish()` on Debug builders"]
pub struct DebugMap<'a, 'b: 'a> {
    entries: Entries<'a, 'b>,
    has_key: bool,
}

impl<'a, 'b: 'a> DebugMap<'a, 'b> {
    pub fn entry(&mut self, key: &dyn Debug, value: &dyn Debug) -> &mut Self {
        self.key(key).value(value)
    }

    /// Writes the first half of an entry. `value` must come next.
    pub fn key(&mut self, key: &dyn Debug) -> &mut Self {
        assert!(!self.has_key, "attempted to begin a new map entry without completing the previous one");
        self.entries.begin("", "");
        self.entries.value(key, true);
        self.entries.write(": ");
        self.has_key = true;
        self
    }

    /// Writes the second half of an entry.
    pub fn value(&mut self, value: &dyn Debug) -> &mut Self {
        assert!(self.has_key, "attempted to format a map value before its key");
        self.entries.value(value, false);
        self.entries.end();
        self.has_key = false;
        self
    }

    pub fn entries<K: Debug, V: Debug, I: IntoIterator<Item = (K, V)>>(&mut self, entries: I) -> &mut Self {
        for (key, value) in entries {
            self.entry(&key, &value);
        }
        self
    }

    /// Ends with `..`, for entries that are not shown.
    pub fn finish_non_exhaustive(&mut self) -> Result {
        assert!(!self.has_key, "attempted to finish a map with a partial entry");
        self.entries.finish_non_exhaustive("", "", "}")
    }

    pub fn finish(&mut self) -> Result {
        assert!(!self.has_key, "attempted to finish a map with a partial entry");
        self.entries.finish("}")
    }
}
