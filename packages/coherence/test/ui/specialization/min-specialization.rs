#![feature(min_specialization)]
trait Fast { fn run() {} }
impl<T> Fast for T { default fn run() {} }
impl<T> Fast for Vec<T> { fn run() {} }
impl Fast for &'static str { fn run() {} } //~ ERROR cannot specialize on `'static`
impl<T> Fast for (T, T) { fn run() {} } //~ ERROR repeats parameter `T`
impl<T: Ord> Fast for [T; 1] { fn run() {} } //~ ERROR cannot specialize on trait
impl Fast for u8 {} //~ ERROR does not specialize any
fn main() {}
