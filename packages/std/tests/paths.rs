//! Paths and the strings of the operating system.

use std::collections::HashSet;
use std::ffi::{OsStr, OsString};
use std::path::{Component, Path, PathBuf};

fn parts(path: &str) -> Vec<&str> {
    Path::new(path).iter().map(|part| part.to_str().unwrap()).collect()
}

#[test]
fn components_skip_repeated_separators_and_inner_dots() {
    assert_eq!(parts("//srv/./www//../log/."), ["/", "srv", "www", "..", "log"]);
    assert_eq!(parts("././a./.b/"), [".", "a.", ".b"]);
    assert_eq!(parts(""), [""; 0]);
    for text in ["/", ".", "./", "/.", "a/.", "./a//b/./", "/./a", "../..", "a/./.", "é/ü"] {
        let mut backward: Vec<Component> = Path::new(text).components().rev().collect();
        backward.reverse();
        assert_eq!(backward, Path::new(text).components().collect::<Vec<_>>(), "{text}");
    }
}

#[test]
fn parents_end_at_the_root_or_at_nothing() {
    let ancestors = |path| Path::new(path).ancestors().map(|path| path.to_str().unwrap()).collect::<Vec<_>>();
    assert_eq!(ancestors("/a//b/./c/"), ["/a//b/./c/", "/a//b", "/a", "/"]);
    assert_eq!(ancestors("./a"), ["./a", ".", ""]);
    assert_eq!(ancestors("../a"), ["../a", "..", ""]);
}

#[test]
fn a_leading_dot_starts_no_extension() {
    let split = |path| {
        let path = Path::new(path);
        [path.file_prefix(), path.file_stem(), path.extension()].map(|part| part.and_then(OsStr::to_str))
    };
    assert_eq!(split("d/notes.tar.gz/"), [Some("notes"), Some("notes.tar"), Some("gz")]);
    assert_eq!(split(".profile"), [Some(".profile"), Some(".profile"), None]);
    assert_eq!(split("end."), [Some("end"), Some("end"), Some("")]);
    assert_eq!(split("d/.."), [None; 3]);
}

#[test]
fn a_buffer_is_edited_in_place() {
    let mut path = PathBuf::from("src");
    path.push("main.rs/.");
    assert!(path.set_extension("o"));
    assert!(path.add_extension("tmp"));
    assert_eq!(path.display().to_string(), "src/main.o.tmp");
    assert_eq!(format!("{:?}", path.with_file_name("lib.rs").with_extension("")), "\"src/lib\"");
    assert_eq!(path.join("/etc").as_os_str(), "/etc");
    assert_eq!([path.pop(), path.pop(), path.pop()], [true, true, false]);
    assert!(!path.set_extension("o"));
}

#[test]
fn paths_compare_by_whole_components() {
    let path = Path::new("/usr//lib/x");
    assert_eq!(path.strip_prefix("/usr/"), Ok(Path::new("lib/x")));
    assert!(!path.starts_with("/us") && path.ends_with("lib/x/") && !path.ends_with("/x"));
    assert!(Path::new("a/b") < Path::new("a-b"));
    let set: HashSet<PathBuf> = [["a", "b"].iter().collect(), "a/./b/".into()].into();
    assert!(set.len() == 1 && set.contains(Path::new("a//b")));
}

#[test]
fn os_strings_change_case_and_capacity() {
    let mut text = OsString::with_capacity(40);
    text.push("Straße");
    text.make_ascii_uppercase();
    assert!(text == "STRAßE" && text.eq_ignore_ascii_case("straße") && text.capacity() >= 40);
    text.clear();
    assert!(text.is_empty());
}
