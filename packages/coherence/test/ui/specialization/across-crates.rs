//@ library shapes.rs
#![feature(specialization)]
use shapes::{report, Describe};
#[derive(Clone, Copy)]
struct Point;
impl Describe for Point {
    type Unit = u8;
    const DEPTH: u8 = 2;
}
fn main() {
    println!("{}", report(&String::new())); //> anything 0 ()
    println!("{}", report(&1)); //> copy 1 ()
    println!("{}", report(&Point)); //> copy 2 0
    println!("{}", 1u8.origin()); //> u8
}
