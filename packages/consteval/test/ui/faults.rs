// Panics and undefined behaviour are reported in the constant that runs into them.
#![allow(dead_code)]
use std::mem::{transmute, MaybeUninit};

const fn halve(value: u32) -> u32 {
    assert!(value % 2 == 0, "the value is odd");
    value / 2
}

const fn escape() -> *const u8 {
    let local = 1;
    &local
}

const SUM: u8 = 200 + halve(200) as u8; //~ ERROR which would overflow
const QUOTIENT: u32 = 1 / halve(0); //~ E0080
const ODD: u32 = halve(3); //~ ERROR the value is odd
const USES_ODD: u32 = ODD + 1;
const INDEX: u8 = [1, 2][halve(4) as usize]; //~ ERROR index out of bounds
const DANGLING: u8 = unsafe { *escape() }; //~ E0080
const BEYOND: u8 = unsafe { *b"ab".as_ptr().add(2) }; //~ E0080
const UNSET: u8 = unsafe { MaybeUninit::uninit().assume_init() }; //~ E0080
const BOOLEAN: bool = unsafe { transmute(2u8) }; //~ ERROR expected a boolean
const NULL: &u8 = unsafe { transmute(0usize) }; //~ ERROR null reference
static mut COUNTER: u8 = 0;
const READS_MUTABLE: u8 = unsafe { COUNTER }; //~ E0080
static ITSELF: u8 = ITSELF; //~ E0080

fn main() {}
