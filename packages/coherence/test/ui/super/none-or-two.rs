#![feature(specialization, specialization_super, intersection_impls)]
trait Mix { fn mix(&self) -> u8; }
impl<T: Copy> Mix for T { default fn mix(&self) -> u8 { Super::mix(self) } } //~ W0008
impl<T: Default> Mix for T { default fn mix(&self) -> u8 { 2 } }
impl<T: Copy + Default> Mix for T { fn mix(&self) -> u8 { Super::mix(self) } } //~ W0008
fn main() {}
