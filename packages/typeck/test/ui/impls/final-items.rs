#![feature(specialization)]
#![allow(incomplete_features)]

trait Show {
    const WIDTH: u8 = 0;
    fn open(&self);
    fn closed(&self);
    fn omitted(&self) {}
}

impl<T> Show for T {
    default fn open(&self) {}
    fn closed(&self) {}
}

impl Show for u8 {
    const WIDTH: u8 = 1; //~ E0520
    fn open(&self) {}
    fn closed(&self) {} //~ E0520
    fn omitted(&self) {} //~ WARN leaves out
}

fn main() {}
