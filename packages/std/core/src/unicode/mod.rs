//! Unicode properties and case mappings, looked up in the tables that `tools/unicode-tables.ts` writes.
//!
//! A table is a byte string of records, each a few 24-bit little-endian numbers, sorted by the first of them.

mod tables;

pub(crate) use self::tables::VERSION;

/// The `index`th number of a table.
#[inline]
const fn number(table: &[u8], index: usize) -> u32 {
    table[3 * index] as u32 | (table[3 * index + 1] as u32) << 8 | (table[3 * index + 2] as u32) << 16
}

/// How many records of `width` numbers start with one that is not above `code`.
const fn records_up_to(table: &[u8], width: usize, code: u32) -> usize {
    let (mut low, mut high) = (0usize, table.len() / (3 * width));
    while low < high {
        let mid = (low + high) >> 1;
        if number(table, mid * width) <= code {
            low = mid + 1;
        } else {
            high = mid;
        }
    }
    low
}

/// A property's table lists the codes at which it turns on and off.
macro_rules! properties {
    ($($name:ident $table:ident)*) => {$(
        pub const fn $name(character: char) -> bool {
            records_up_to(tables::$table::TABLE, 1, character as u32) & 1 == 1
        }
    )*};
}

properties! {
    is_alphabetic alphabetic is_lowercase lowercase is_uppercase uppercase is_numeric numeric
    is_white_space white_space is_cased cased is_case_ignorable case_ignorable
    is_grapheme_extend grapheme_extend is_printable printable
}

/// The characters of the lower case, and how many they are.
pub fn to_lowercase(character: char) -> ([char; 3], usize) {
    if character.is_ascii() {
        return ([character.to_ascii_lowercase(); 3], 1);
    }
    map_case(character, tables::to_lower::RUNS, tables::to_lower::EXPANSIONS)
}

/// The characters of the upper case, and how many they are.
pub fn to_uppercase(character: char) -> ([char; 3], usize) {
    if character.is_ascii() {
        return ([character.to_ascii_uppercase(); 3], 1);
    }
    map_case(character, tables::to_upper::RUNS, tables::to_upper::EXPANSIONS)
}

/// A run is its first code, its last, its step, and what the first maps to.
/// An expansion is a code and the three that it maps to, of which the last may be 0.
fn map_case(character: char, runs: &[u8], expansions: &[u8]) -> ([char; 3], usize) {
    let code = character as u32;
    // SAFETY: the tables map to characters only.
    let to_char = |code: u32| unsafe { char::from_u32_unchecked(code) };
    let end = 4 * records_up_to(runs, 4, code);
    if end > 0 && code <= number(runs, end - 3) {
        let distance = code - number(runs, end - 4);
        if distance % number(runs, end - 2) == 0 {
            return ([to_char(number(runs, end - 1) + distance); 3], 1);
        }
    }
    let end = 4 * records_up_to(expansions, 4, code);
    if end > 0 && number(expansions, end - 4) == code {
        let last = number(expansions, end - 1);
        let characters = [to_char(number(expansions, end - 3)), to_char(number(expansions, end - 2)), to_char(last)];
        return (characters, 2 + (last != 0) as usize);
    }
    ([character; 3], 1)
}
