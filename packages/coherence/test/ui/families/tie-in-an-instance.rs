#![feature(fn_specialization)]
fn label<T>(_: T) {}
fn label<T: Copy>(_: T) {}
fn label<T: Default>(_: T) {}
fn generic<T>(value: T) {
    label(value) //~ W0001
}
fn main() {
    generic(String::new());
    generic(1u8);
}
