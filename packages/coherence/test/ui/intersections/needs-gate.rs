#![feature(specialization)]
trait Side {}
impl<A> Side for (A, u8) {}
impl<B> Side for (u8, B) {} //~ E0119
impl Side for (u8, u8) {}
fn main() {}
