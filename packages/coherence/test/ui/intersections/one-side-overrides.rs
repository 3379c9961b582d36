// Both parents lead to a definition, and one of those overrides the other.
#![feature(specialization, intersection_impls)]
trait Mix { fn mix(&self) -> u8; }
impl<T> Mix for T { default fn mix(&self) -> u8 { 0 } }
impl<T: Copy> Mix for T { default fn mix(&self) -> u8 { 1 } }
impl<T: Default> Mix for T {}
impl<T: Copy + Default> Mix for T {}
fn main() {
    println!("{}{}", String::new().mix(), 0u8.mix()); //> 01
}
