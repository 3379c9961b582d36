#![feature(specialization, intersection_impls)]
pub trait Mix { fn mix(&self) -> u8; fn shared(&self) -> u8 { 9 } }
impl<T: Copy> Mix for T { default fn mix(&self) -> u8 { 1 } }
impl<T: Default> Mix for T { default fn mix(&self) -> u8 { 2 } }
impl<T: Copy + Default> Mix for T { default fn mix(&self) -> u8 { 3 } }
pub fn of_copy<T: Copy>(value: T) -> u8 { value.mix() }
