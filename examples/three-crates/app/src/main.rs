//! Specializes an impl of the first crate. The second, already compiled, picks that up.
#![feature(specialization)]

use describe::Describe;
use lists::list;

struct Secret;

#[derive(Debug)]
struct Colour(u32);

impl Describe for Colour {
    fn describe(&self) -> String {
        format!("#{:06x}", self.0)
    }
}

fn main() {
    println!("{}", Secret.describe());
    println!("{}", list(&[1, 2]));
    println!("{}", list(&["a"]));
    println!("{}", list(&[Colour(0xff8000), Colour(0)]));
}
