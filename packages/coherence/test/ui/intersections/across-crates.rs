//@ library mixed.rs
#![feature(specialization)]
use mixed::{of_copy, Mix};
#[derive(Clone, Copy)]
struct Plain;
#[derive(Clone, Copy, Default)]
struct Own;
impl Mix for Own { fn mix(&self) -> u8 { 4 } }
fn main() {
    println!("{}{}{}", of_copy(Plain), of_copy(0u8), of_copy(Own)); //> 134
    let all: [&dyn Mix; 2] = [&String::new(), &'x'];
    println!("{}{}{}", all[0].mix(), all[1].mix(), all[1].shared()); //> 239
}
