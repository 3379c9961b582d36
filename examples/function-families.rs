// One name for an algorithm, with a faster version wherever the type allows it.
#![feature(fn_specialization)]
use std::collections::{BTreeSet, HashSet};
use std::hash::Hash;

fn distinct<T: PartialEq>(items: &[T]) -> (usize, &'static str) {
    let count = (0..items.len()).filter(|&i| !items[..i].contains(&items[i])).count();
    (count, "compared in pairs")
}

// `Ord` implies `PartialEq`, so this is the more specific.
fn distinct<T: Ord>(items: &[T]) -> (usize, &'static str) {
    (items.iter().collect::<BTreeSet<_>>().len(), "sorted")
}

fn distinct<T: Ord + Hash>(items: &[T]) -> (usize, &'static str) {
    (items.iter().collect::<HashSet<_>>().len(), "hashed")
}

fn distinct(bytes: &[u8]) -> (usize, &'static str) {
    let mut seen = [false; 256];
    bytes.iter().for_each(|&byte| seen[usize::from(byte)] = true);
    (seen.iter().filter(|&&is_seen| is_seen).count(), "looked up in a table")
}

// This knows only `PartialEq`, and each instance still gets the best member.
fn report<T: PartialEq>(what: &str, items: &[T]) {
    let (count, how) = distinct(items);
    println!("{count} distinct {what}, {how}");
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Version(u8, u8);

fn main() {
    report("floats", &[0.5, 1.5, 0.5]);
    report("versions", &[Version(1, 0), Version(1, 2), Version(2, 0), Version(1, 0)]);
    report("words", &["to", "be", "or", "not", "to", "be"]);
    report("bytes", b"mississippi");
}

// Output:
//> 2 distinct floats, compared in pairs
//> 3 distinct versions, sorted
//> 4 distinct words, hashed
//> 4 distinct bytes, looked up in a table
