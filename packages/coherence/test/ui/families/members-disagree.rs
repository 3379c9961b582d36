#![feature(fn_specialization)]
fn count(_: u8) {}
fn count(_: u8, _: u8) {} //~ W0002
fn open(_: u8) {}
const fn open(_: char) {} //~ W0002
fn pick<'a, T>(a: &'a T, _: &T) -> &'a T { a }
fn pick<'b>(_: &u8, b: &'b u8) -> &'b u8 { b } //~ W0002
fn main() {}
