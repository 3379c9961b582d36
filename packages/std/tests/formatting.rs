//! Format specifiers and the layout of `Debug`.

use std::collections::BTreeMap;
use std::fmt::{self, Write};

#[test]
fn integers_take_signs_prefixes_and_padding() {
    assert_eq!(format!("{:+06}|{:<4}|{:*^7}|{:#010b}", -42, 7, 7, 5u8), "-00042|7   |***7***|0b00000101");
    assert_eq!(format!("{:#x} {:X} {:o} {:02x?}", -1i8, 255, 8, [1, 171]), "0xff FF 10 [01, ab]");
    assert_eq!(format!("{:e} {:.1e} {:.2E}", 1200, 1250, 99999u32), "1.2e3 1.2e3 1.00E5");
    assert_eq!(i128::MIN.to_string(), "-170141183460469231731687303715884105728");
}

#[test]
fn floats_print_their_shortest_digits() {
    assert_eq!(
        format!("{} {} {} {}", 0.1 + 0.2, 1e21, 0.3f32, -0.0),
        "0.30000000000000004 1000000000000000000000 0.3 -0"
    );
    assert_eq!(format!("{:?}", [1.0, 1e16, 1e-5, 5e-324, f64::NAN]), "[1.0, 1e16, 1e-5, 5e-324, NaN]");
}

#[test]
fn precision_rounds_the_exact_value_to_even() {
    assert_eq!(format!("{:.0} {:.0} {:.0} {:.1} {:.2}", 0.5, 1.5, 2.5, 0.35, 9.999), "0 2 2 0.3 10.00");
    assert_eq!(format!("{:.20} {:08.2} {:.2e}", 0.1, -1.0, 12345.678), "0.10000000000000000555 -0001.00 1.23e4");
}

#[test]
fn text_is_measured_in_characters() {
    let (width, precision) = (4, 2);
    assert_eq!(format!("{:é>width$.precision$}|{:^3}|{:.*}", "añb", 'ß', 1, true), "ééañ| ß |t");
}

#[test]
fn debug_escapes_what_would_not_show() {
    assert_eq!(format!("{:?} {:?}", "a\"'\n\u{7f}\u{301}é", '\''), r#""a\"'\n\u{7f}\u{301}é" '\''"#);
}

#[test]
fn pretty_debug_indents_each_level() {
    #[derive(Debug)]
    #[allow(dead_code)]
    struct Entry {
        single: (u8,),
        empty: Vec<u8>,
        map: BTreeMap<u8, Option<u8>>,
    }

    let entry = Entry { single: (1,), empty: Vec::new(), map: BTreeMap::from([(2, Some(3))]) };
    assert_eq!(format!("{entry:?}"), "Entry { single: (1,), empty: [], map: {2: Some(3)} }");
    let lines = [
        "Entry {",
        "    single: (",
        "        1,",
        "    ),",
        "    empty: [],",
        "    map: {",
        "        2: Some(",
        "            3,",
        "        ),",
        "    },",
        "}",
    ];
    assert_eq!(format!("{entry:#?}"), lines.join("\n"));
}

#[test]
fn builders_mark_what_they_leave_out() {
    let partial = fmt::from_fn(|f| f.debug_struct("Partial").field("shown", &1).finish_non_exhaustive());
    assert_eq!(format!("{partial:?}|{partial:#?}"), "Partial { shown: 1, .. }|Partial {\n    shown: 1,\n    ..\n}");
}

#[test]
fn an_error_of_the_destination_stops_formatting() {
    struct Short(String);

    impl Write for Short {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            self.0.push_str(text);
            (self.0.len() < 3).then_some(()).ok_or(fmt::Error)
        }
    }

    let mut short = Short(String::new());
    assert_eq!((write!(short, "{:?}", [10, 20]), short.0.as_str()), (Err(fmt::Error), "[10"));
}

#[test]
fn arguments_outlive_their_statement() {
    let arguments = format_args!("{}-{}", 1 + 1, String::from("x"));
    assert_eq!((arguments.to_string().as_str(), format_args!("plain").as_str()), ("2-x", Some("plain")));
}
