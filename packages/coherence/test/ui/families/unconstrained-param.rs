#![feature(fn_specialization)]
fn size<T>(_: T) -> usize { 0 }
fn size<T>(_: u8) -> usize { size_of::<T>() } //~ E0207
fn main() {}
