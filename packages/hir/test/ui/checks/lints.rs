#![allow(dead_code)]
use std::collections::HashMap; //~ unused_imports
use std::fmt::Write;
pub use std::rc::Rc;

macro_rules! never_called { //~ unused_macros
    () => {};
}

struct lower_case; //~ non_camel_case_types
const Mixed: u8 = 0; //~ non_upper_case_globals
fn DoIt() {} //~ non_snake_case

#[allow(non_snake_case)]
fn Allowed() {}

fn main() {
    String::new().write_char('x').unwrap();
}
