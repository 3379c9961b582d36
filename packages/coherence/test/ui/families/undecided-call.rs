#![feature(fn_specialization)]
fn show(_: u8) {}
fn show(_: char) {}
fn main() {
    show(Default::default()); //~ E0283
}
