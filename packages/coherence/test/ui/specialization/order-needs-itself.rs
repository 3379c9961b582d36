#![feature(specialization)]
trait Left {}
trait Right {}
impl<T: Left> Right for T {}
impl<T: Right> Left for T {} //~ E0391
impl Left for char {}
fn main() {}
