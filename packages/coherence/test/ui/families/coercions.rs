#![feature(fn_specialization)]
use std::fmt::Debug;
fn kind(_: &[u8]) -> &'static str { "bytes" }
fn kind(_: &str) -> &'static str { "text" }
fn kind(_: Box<dyn Debug>) -> &'static str { "object" }
fn kind(_: fn(u8) -> u8) -> &'static str { "pointer" }
fn kind(_: &mut Vec<char>) -> &'static str { "buffer" }

fn exact<T>(_: T) -> &'static str { "as it is" }
fn exact(_: &str) -> &'static str { "coerced" }

fn main() {
    let mut owned = String::new();
    let buffer = &mut Vec::<char>::new();
    println!("{} {} {}", kind(&[1, 2]), kind(&vec![1]), kind(&mut owned)); //> bytes bytes text
    println!("{} {}", kind(Box::new(1)), kind(|byte| byte)); //> object pointer
    println!("{} {}", kind(buffer), kind(buffer)); //> buffer buffer
    println!("{}", exact(&owned)); //> as it is
}
