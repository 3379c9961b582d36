#![feature(boolean_bounds)]
trait Liar {}
trait Echo {}
impl<T: Liar> Echo for T {}
impl<T: !Echo> Liar for T {} //~ W0006
trait Peel {}
impl<T: !Peel> Peel for Option<T> {}
fn main() {}
