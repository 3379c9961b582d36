#![feature(specialization)]
trait Reads<'a> {}
impl<'a> Reads<'a> for u8 {}
impl Reads<'static> for char {}
trait Always { fn always() -> bool; }
impl<T> Always for T { default fn always() -> bool { false } }
impl<T: for<'a> Reads<'a>> Always for T { fn always() -> bool { true } }
fn main() {
    println!("{} {}", u8::always(), char::always()); //> true false
}
