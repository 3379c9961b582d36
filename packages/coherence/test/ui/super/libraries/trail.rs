#![feature(specialization, specialization_super)]
pub trait Trail { fn trail(&self) -> String { "trait".into() } }
impl<T> Trail for T { default fn trail(&self) -> String { Super::trail(self) + ">any" } }
pub fn of<T>(value: T) -> String { value.trail() }
