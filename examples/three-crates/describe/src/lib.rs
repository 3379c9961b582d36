//! Describes any value at all, as well as its type allows.
#![feature(specialization)]

use std::fmt::Debug;

pub trait Describe {
    fn describe(&self) -> String;
}

impl<T> Describe for T {
    default fn describe(&self) -> String {
        "<opaque>".to_string()
    }
}

impl<T: Debug> Describe for T {
    default fn describe(&self) -> String {
        format!("{self:?}")
    }
}
