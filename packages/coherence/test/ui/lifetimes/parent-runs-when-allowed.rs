//@ library forever.rs
#![allow(lifetime_dependent_specialization)]
use forever::Keep;
fn main() {
    let all: [&dyn Keep; 3] = [&Some(1u8), &Some("text"), &'x'];
    println!("{:?}", all.map(|value| Keep::is_kept(value))); //> [true, false, false]
}
