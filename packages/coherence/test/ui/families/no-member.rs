#![feature(fn_specialization)]
fn show<T: Copy>(_: Vec<T>) {}
fn show(_: char) {}
fn generic<T>(items: Vec<T>) {
    show(items); //~ E0277
}
fn main() {
    show(true); //~ E0308
}
