//@ library render.rs
#![feature(impl_priority)]
use render::{framed, Render};
#[derive(Debug)]
struct Secret;
#[priority = 5]
impl Render for Secret { fn render(&self) -> String { "***".into() } }
fn main() {
    println!("{} {} {}", framed("a"), framed(Some("a")), framed(Secret)); //> [a] [Some("a")] [***]
    let all: [&dyn Render; 2] = [&'x', &Secret];
    println!("{}{}", all[0].render(), all[1].render()); //> x***
}
