// The last impl holds for every lifetime, but would inherit code that relies on `'static`.
#![feature(specialization)]
use std::any::Any;
trait Keep { fn keep(self) -> Option<Box<dyn Any>>; }
impl<T> Keep for T { default fn keep(self) -> Option<Box<dyn Any>> { None } }
impl<T: Copy + 'static> Keep for T { default fn keep(self) -> Option<Box<dyn Any>> { Some(Box::new(self)) } }
impl Keep for &str {}

trait Lend { fn lend(self) -> Box<dyn Any>; }
default impl<T: 'static> Lend for T { fn lend(self) -> Box<dyn Any> { Box::new(self) } }
impl Lend for &str {}

fn main() {
    let text = String::from("short");
    text.as_str().keep(); //~ lifetime_dependent_specialization
    text.as_str().lend(); //~ W0007
}
