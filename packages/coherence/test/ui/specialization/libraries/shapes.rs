#![feature(specialization)]
pub trait Describe {
    type Unit: Default + std::fmt::Debug;
    const DEPTH: u8;
    fn kind(&self) -> &'static str;
    fn origin(&self) -> &'static str;
}
impl<T> Describe for T {
    default type Unit = ();
    default const DEPTH: u8 = 0;
    default fn kind(&self) -> &'static str { "anything" }
    default fn origin(&self) -> &'static str { std::any::type_name::<T>() }
}
impl<T: Copy> Describe for T {
    default type Unit = ();
    default const DEPTH: u8 = 1;
    default fn kind(&self) -> &'static str { "copy" }
}
pub fn report<T: Describe>(value: &T) -> String {
    format!("{} {} {:?}", value.kind(), T::DEPTH, T::Unit::default())
}
