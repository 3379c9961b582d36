#![feature(impl_priority)]
#![allow(lifetime_dependent_specialization)]
trait Pick { fn pick(&self) -> u8; }
#[priority = 2]
impl<'a> Pick for (&'static u8, &'a u8) { fn pick(&self) -> u8 { 2 } }
#[priority = 1]
impl<'a, T> Pick for (T, &'static u8) { fn pick(&self) -> u8 { 1 } }
fn main() {
    (&1u8, &2u8).pick(); //~ W0007
}
