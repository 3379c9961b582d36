#![feature(specialization)]
pub trait Forever {}
impl Forever for &'static str {}
impl Forever for u8 {}
pub trait Wrapped {}
impl<T: Forever> Wrapped for Option<T> {}
pub trait Keep { fn is_kept(&self) -> bool; }
impl<T> Keep for T { default fn is_kept(&self) -> bool { false } }
impl<T: Wrapped> Keep for T { fn is_kept(&self) -> bool { true } }
