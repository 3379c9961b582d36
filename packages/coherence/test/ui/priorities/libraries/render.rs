#![feature(impl_priority)]
pub trait Render { fn render(&self) -> String; }
#[fallback]
impl<T: std::fmt::Debug> Render for T { fn render(&self) -> String { format!("{self:?}") } }
#[priority = 1]
impl<T: std::fmt::Display> Render for T { fn render(&self) -> String { format!("{self}") } }
pub fn framed<T: std::fmt::Debug>(value: T) -> String { format!("[{}]", value.render()) }
