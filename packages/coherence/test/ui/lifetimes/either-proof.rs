// The general impl holds here by its second operand, which says nothing about `'static`.
#![feature(specialization, boolean_bounds)]
trait Forever {}
impl<'a> Forever for (&'static u8, &'a u8) {}
trait Twins {}
impl<'a> Twins for (&'a u8, &'a u8) {}
trait Keep { fn keep(self); }
impl<T: Forever || Twins> Keep for T { default fn keep(self) {} }
impl<T: Forever> Keep for T { fn keep(self) {} }
fn twins<T: Twins>(value: T) {
    value.keep() //~ lifetime_dependent_specialization
}
fn main() { twins((&1, &2)) }
