#![feature(specialization)]
trait Partly {}
impl<T: Copy> Partly for T {}
impl<T: Default> Partly for T {} //~ E0119
trait Lives {}
impl<T> Lives for T {}
impl<T: 'static> Lives for T {} //~ E0119
fn main() {}
