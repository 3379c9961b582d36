#![feature(impl_priority)]
trait Tag {}
#[fallback]
impl Tag for u8 {}
impl<T: Copy> Tag for T {} //~ W0005
fn main() {}
