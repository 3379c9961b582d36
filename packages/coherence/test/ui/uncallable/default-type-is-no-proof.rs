#![feature(unsatisfiable_methods, specialization)]
trait Kind { type Of; }
impl<T> Kind for T { default type Of = u8; }
struct Local;
trait Grow { fn grow(&self) where Self: Kind<Of = char>; }
impl Grow for Local { fn grow(&self); } //~ W0003
fn main() {}
