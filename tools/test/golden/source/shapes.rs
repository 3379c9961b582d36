#![feature(specialization)]
pub trait Sides {
    fn sides(&self) -> u32;
    fn name(&self) -> &'static str;
}
impl<T> Sides for T {
    default fn sides(&self) -> u32 { 0 }
    default fn name(&self) -> &'static str { "shape" }
}
#[macro_export]
macro_rules! twice { ($value:expr) => { 2 * $value }; }
