#![feature(boolean_bounds)]
pub trait Small {}
impl Small for u8 {}
pub struct Upstream;
pub trait Pass { fn how(&self) -> &'static str; }
impl<T: Small> Pass for T { fn how(&self) -> &'static str { "value" } }
impl<T: !Small> Pass for T { fn how(&self) -> &'static str { "reference" } }
pub fn large<T: !Small>(value: T) -> &'static str { value.how() }
