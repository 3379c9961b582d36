//! Iterators over the matches of a pattern and the text between them.

use super::pattern::{Pattern, SymmetricPattern};
use crate::iter::FusedIterator;

/// The search that all the iterators share. Every position in it is a character boundary.
#[derive(Clone)]
struct Splitter<'a, P> {
    text: &'a str,
    pattern: P,
    /// The part that has not been yielded.
    start: usize,
    end: usize,
    /// The part that is left to search, which is smaller after an empty match. None is left if `front > back`.
    front: usize,
    back: usize,
    /// Whether an empty last part is yielded.
    keeps_empty_tail: bool,
    is_finished: bool,
}

impl<'a, P: Pattern> Splitter<'a, P> {
    #[inline]
    fn new(text: &'a str, pattern: P, keeps_empty_tail: bool) -> Self {
        let end = text.len();
        Splitter { text, pattern, start: 0, end, front: 0, back: end, keeps_empty_tail, is_finished: false }
    }

    #[inline]
    fn part(&self, start: usize, end: usize) -> &'a str {
        // SAFETY: both are character boundaries.
        unsafe { self.text.slice_between(start, end) }
    }

    fn next_match(&mut self) -> Option<(usize, usize)> {
        if self.front > self.back {
            return None;
        }
        let base = self.front;
        self.front = self.back + 1;
        let (start, end) = some!(self.pattern.first_match(self.part(base, self.back)));
        if start < end {
            self.front = base + end;
        } else if base + end < self.back {
            self.front = self.text.ceil_char_boundary(base + end + 1);
        }
        Some((base + start, base + end))
    }

    fn next_match_back(&mut self) -> Option<(usize, usize)> {
        if self.front > self.back {
            return None;
        }
        let base = self.front;
        self.front = self.back + 1;
        let (start, end) = some!(self.pattern.last_match(self.part(base, self.back)));
        if start < end {
            (self.front, self.back) = (base, base + start);
        } else if start > 0 {
            (self.front, self.back) = (base, self.text.floor_char_boundary(base + start - 1));
        }
        Some((base + start, base + end))
    }

    /// All that has not been yielded, as the last part.
    fn finish(&mut self) -> Option<&'a str> {
        if self.is_finished {
            return None;
        }
        (self.is_finished, self.front) = (true, self.back + 1);
        if self.keeps_empty_tail || self.start < self.end {
            Some(self.part(self.start, self.end))
        } else {
            None
        }
    }

    /// The next part, with the match that ends it if `is_inclusive`.
    fn next_part(&mut self, is_inclusive: bool) -> Option<&'a str> {
        let Some((start, end)) = self.next_match() else { return self.finish() };
        let part = self.part(self.start, if is_inclusive { end } else { start });
        self.start = end;
        Some(part)
    }

    fn next_part_back(&mut self, is_inclusive: bool) -> Option<&'a str> {
        loop {
            let Some((start, end)) = self.next_match_back() else { return self.finish() };
            let part = self.part(end, self.end);
            self.end = if is_inclusive { end } else { start };
            let is_kept = self.keeps_empty_tail || !part.is_empty();
            self.keeps_empty_tail = true;
            if is_kept {
                return Some(part);
            }
        }
    }

    fn indexed(&self, (start, end): (usize, usize)) -> (usize, &'a str) {
        (start, self.part(start, end))
    }
}

/// Defines an iterator over a `Splitter`, with the method of `str` that makes it.
macro_rules! pattern_iterator {
    (
        $(#[$doc:meta])*
        $Name:ident $method:ident($($count:ident)?) -> $Item:ty, keeps_empty_tail: $keeps:literal,
        |$this:ident| $next:expr $(, back: $next_back:expr)?
    ) => {
        $(#[$doc])*
        #[derive(Clone)]
        pub struct $Name<'a, P: Pattern> {
            splitter: Splitter<'a, P>,
            $($count: usize,)?
        }

        impl str {
            $(#[$doc])*
            #[inline]
            pub fn $method<P: Pattern>(&self, $($count: usize,)? pattern: P) -> $Name<'_, P> {
                $Name { splitter: Splitter::new(self, pattern, $keeps), $($count)? }
            }
        }

        impl<'a, P: Pattern> Iterator for $Name<'a, P> {
            type Item = $Item;

            #[inline]
            fn next(&mut $this) -> Option<$Item> {
                $(
                    $this.$count = some!($this.$count.checked_sub(1));
                    if $this.$count == 0 {
                        return $this.splitter.finish();
                    }
                )?
                $next
            }
        }

        $(impl<'a, P: SymmetricPattern> DoubleEndedIterator for $Name<'a, P> {
            #[inline]
            fn next_back(&mut $this) -> Option<$Item> {
                $next_back
            }
        })?

        impl<P: Pattern> FusedIterator for $Name<'_, P> {}

        debug_fields!([P: Pattern] $Name<'_, P>, stringify!($Name), splitter);
    };
}

debug_fields!([P] Splitter<'_, P>, "Splitter", text, start, end);

pattern_iterator! {
    /// The parts between the matches.
    Split split() -> &'a str, keeps_empty_tail: true,
    |self| self.splitter.next_part(false), back: self.splitter.next_part_back(false)
}

pattern_iterator! {
    /// The parts between the matches, from the end.
    RSplit rsplit() -> &'a str, keeps_empty_tail: true,
    |self| self.splitter.next_part_back(false), back: self.splitter.next_part(false)
}

pattern_iterator! {
    /// The parts between the matches, without an empty last one.
    SplitTerminator split_terminator() -> &'a str, keeps_empty_tail: false,
    |self| self.splitter.next_part(false), back: self.splitter.next_part_back(false)
}

pattern_iterator! {
    /// The parts between the matches, without an empty last one, from the end.
    RSplitTerminator rsplit_terminator() -> &'a str, keeps_empty_tail: false,
    |self| self.splitter.next_part_back(false), back: self.splitter.next_part(false)
}

pattern_iterator! {
    /// The parts that each end with a match, or at the end.
    SplitInclusive split_inclusive() -> &'a str, keeps_empty_tail: false,
    |self| self.splitter.next_part(true), back: self.splitter.next_part_back(true)
}

pattern_iterator! {
    /// At most `count` parts between the matches, the last of which holds the rest.
    SplitN splitn(count) -> &'a str, keeps_empty_tail: true, |self| self.splitter.next_part(false)
}

pattern_iterator! {
    /// At most `count` parts between the matches, from the end.
    RSplitN rsplitn(count) -> &'a str, keeps_empty_tail: true, |self| self.splitter.next_part_back(false)
}

pattern_iterator! {
    /// The matches, with their byte indices.
    MatchIndices match_indices() -> (usize, &'a str), keeps_empty_tail: true,
    |self| self.splitter.next_match().map(|found| self.splitter.indexed(found)),
    back: self.splitter.next_match_back().map(|found| self.splitter.indexed(found))
}

pattern_iterator! {
    /// The matches from the end, with their byte indices.
    RMatchIndices rmatch_indices() -> (usize, &'a str), keeps_empty_tail: true,
    |self| self.splitter.next_match_back().map(|found| self.splitter.indexed(found)),
    back: self.splitter.next_match().map(|found| self.splitter.indexed(found))
}

pattern_iterator! {
    /// The matches.
    Matches matches() -> &'a str, keeps_empty_tail: true,
    |self| self.splitter.next_match().map(|found| self.splitter.indexed(found).1),
    back: self.splitter.next_match_back().map(|found| self.splitter.indexed(found).1)
}

pattern_iterator! {
    /// The matches, from the end.
    RMatches rmatches() -> &'a str, keeps_empty_tail: true,
    |self| self.splitter.next_match_back().map(|found| self.splitter.indexed(found).1),
    back: self.splitter.next_match().map(|found| self.splitter.indexed(found).1)
}

/// The iterator of `str::lines`.
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Lines<'a>(SplitInclusive<'a, char>);

#[deprecated(note = "use lines()/Lines instead now")]
pub type LinesAny<'a> = Lines<'a>;

impl str {
    /// The lines, without their `\n` or `\r\n`.
    pub fn lines(&self) -> Lines<'_> {
        Lines(self.split_inclusive('\n'))
    }

    #[deprecated(note = "use lines() instead now")]
    pub fn lines_any(&self) -> Lines<'_> {
        self.lines()
    }
}

fn without_line_ending(line: &str) -> &str {
    match line.as_bytes() {
        // SAFETY: only ASCII is removed.
        [text @ .., b'\r', b'\n'] | [text @ .., b'\n'] | text => unsafe { super::from_utf8_unchecked(text) },
    }
}

impl<'a> Iterator for Lines<'a> {
    type Item = &'a str;

    fn next(&mut self) -> Option<&'a str> {
        Some(without_line_ending(some!(self.0.next())))
    }
}

impl<'a> DoubleEndedIterator for Lines<'a> {
    fn next_back(&mut self) -> Option<&'a str> {
        Some(without_line_ending(some!(self.0.next_back())))
    }
}

impl FusedIterator for Lines<'_> {}

macro_rules! words {
    ($(#[$doc:meta])* $Name:ident $method:ident $is_space:ident) => {
        $(#[$doc])*
        #[derive(Clone, Debug)]
        #[must_use = "iterators are lazy and do nothing unless consumed"]
        pub struct $Name<'a> {
            rest: &'a str,
        }

        impl str {
            $(#[$doc])*
            #[inline]
            pub fn $method(&self) -> $Name<'_> {
                $Name { rest: self }
            }
        }

        impl<'a> Iterator for $Name<'a> {
            type Item = &'a str;

            fn next(&mut self) -> Option<&'a str> {
                let text = self.rest.trim_start_matches($is_space);
                let word;
                (word, self.rest) = text.split_once($is_space).unwrap_or((text, ""));
                if word.is_empty() { None } else { Some(word) }
            }
        }

        impl<'a> DoubleEndedIterator for $Name<'a> {
            fn next_back(&mut self) -> Option<&'a str> {
                let text = self.rest.trim_end_matches($is_space);
                let word;
                (self.rest, word) = text.rsplit_once($is_space).unwrap_or(("", text));
                if word.is_empty() { None } else { Some(word) }
            }
        }

        impl FusedIterator for $Name<'_> {}
    };
}

#[inline]
fn is_space(character: char) -> bool {
    character.is_whitespace()
}

#[inline]
fn is_ascii_space(character: char) -> bool {
    character.is_ascii_whitespace()
}

words! {
    /// The words between runs of whitespace.
    SplitWhitespace split_whitespace is_space
}

words! {
    /// The words between runs of ASCII whitespace.
    SplitAsciiWhitespace split_ascii_whitespace is_ascii_space
}
