#![feature(specialization)]
#![allow(lifetime_dependent_specialization)]
trait Size { const SIZE: u8; }
impl<T> Size for T { default const SIZE: u8 = 0; }
impl Size for &'static u8 { const SIZE: u8 = 1; }
fn size<T>(_: T) -> u8 {
    T::SIZE //~ W0007
}
fn main() { size(&1u8); }
