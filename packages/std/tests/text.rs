//! Characters, `str` and `String`.

mod support;

use std::ffi::CString;

use support::{panic_message, Random};

fn joined<'a>(parts: impl Iterator<Item = &'a str>) -> String {
    parts.collect::<Vec<_>>().join("|")
}

#[test]
fn splitting_keeps_empty_parts_where_it_should() {
    assert_eq!(joined(",a,,b,".split(',')), "|a||b|");
    assert_eq!(joined(",a,,b,".split_terminator(',').rev()), "b||a|");
    assert_eq!(joined("a,b,".split_inclusive(',').rev()), "b,|a,");
    assert_eq!(joined("a::b::c".rsplitn(2, "::")), "c|a::b");
    assert_eq!(joined("é€".split("")), "|é|€|");
    assert_eq!(joined(" a\u{2003}b\n".split_whitespace()), "a|b");
    assert_eq!(joined("a\r\n\nb\r".lines()), "a||b\r");
}

#[test]
fn both_ends_of_a_split_meet() {
    let mut parts = "a b c".split(' ');
    assert_eq!(
        [parts.next(), parts.next_back(), parts.next_back(), parts.next()],
        [Some("a"), Some("c"), Some("b"), None]
    );
}

#[test]
fn searching_agrees_with_trying_each_position() {
    let mut random = Random::new();
    let mut word = |limit| (0..random.below(limit)).map(|_| ['a', 'b'][random.below(2)]).collect::<String>();
    for _ in 0..2000 {
        let (text, needle) = (word(30), word(6));
        let mut starts = (0..=text.len()).filter(|&start| text.as_bytes()[start..].starts_with(needle.as_bytes()));
        assert_eq!((text.find(&needle), text.rfind(&needle)), (starts.clone().next(), starts.next_back()));
    }
}

#[test]
fn patterns_come_in_every_form() {
    assert_eq!("xxaxbx".trim_matches('x'), "axb");
    assert_eq!("a1b22".split_once(char::is_numeric), Some(("a", "b22")));
    assert_eq!("a-b_c".replace(['-', '_'], ""), "abc");
    assert_eq!("ababa".match_indices("aba").collect::<Vec<_>>(), [(0, "aba")]);
}

#[test]
fn every_character_survives_both_encodings() {
    let text: String = ('\0'..=char::MAX).step_by(97).collect();
    assert_eq!(std::str::from_utf8(text.as_bytes()), Ok(text.as_str()));
    assert!(text.chars().rev().eq(('\0'..=char::MAX).step_by(97).collect::<Vec<_>>().into_iter().rev()));
    assert_eq!(String::from_utf16(&text.encode_utf16().collect::<Vec<_>>()).unwrap(), text);
}

#[test]
fn invalid_utf8_is_located() {
    let fault =
        |bytes: &[u8]| std::str::from_utf8(bytes).map(drop).map_err(|error| (error.valid_up_to(), error.error_len()));
    assert_eq!(fault(b"a\xC0\x80"), Err((1, Some(1))));
    assert_eq!(fault(b"\xED\xA0\x80"), Err((0, Some(1))));
    assert_eq!(fault(b"\xF0\x9F\x98"), Err((0, None)));
    assert_eq!(String::from_utf8_lossy(b"a\xF0\x9Fb\xFF"), "a\u{FFFD}b\u{FFFD}");
}

#[test]
fn case_follows_unicode() {
    assert_eq!("Straße ǆ ā".to_uppercase(), "STRASSE Ǆ Ā");
    assert_eq!("ΟΔΟΣ Σ İ".to_lowercase(), "οδος σ i\u{307}");
    assert!('中'.is_alphabetic() && '½'.is_numeric() && !'💡'.is_alphanumeric() && 'ω'.is_lowercase());
}

#[test]
fn slicing_inside_a_character_panics() {
    assert_eq!(("aé".get(..2), "aé".get(1..)), (None, Some("é")));
    assert!(panic_message(&|| _ = &"aé"[..2]).contains("byte index 2 is not a char boundary; it is inside 'é'"));
}

#[test]
fn strings_are_edited_in_place() {
    let mut text = String::from("héllo wörld");
    text.replace_range(..3, "ye");
    text.insert(0, '¡');
    text.retain(|character| character != 'l');
    assert_eq!((text.drain(5..).collect::<String>().as_str(), text.pop(), text.as_str()), (" wörd", Some('o'), "¡ye"));
}

#[test]
fn c_strings_have_exactly_one_nul() {
    assert_eq!(CString::new("ab").unwrap().as_c_str(), c"ab");
    assert_eq!(CString::new("a\0b").unwrap_err().nul_position(), 1);
    assert!(CString::from_vec_with_nul(b"\xFF\0".to_vec()).unwrap().into_string().is_err());
}
