#![feature(impl_priority)]
trait Tag { fn tag(&self) -> u8 { 0 } }
#[fallback]
impl<T> Tag for T { fn tag(&self) -> u8 { 1 } }
impl Tag for char {}
fn main() {
    println!("{}{}", true.tag(), 'x'.tag()); //> 10
}
