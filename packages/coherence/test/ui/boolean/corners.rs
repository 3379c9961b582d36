#![feature(boolean_bounds)]
use std::rc::Rc;
struct Local(#[allow(dead_code)] Rc<u8>);
fn confined<T: !Send>(_: T) {}
fn moves<T: !Copy>(_: T) {}
trait Bytes { fn bytes(&self) -> bool; }
impl<I: Iterator<Item = u8>> Bytes for I { fn bytes(&self) -> bool { true } }
impl<I: Iterator + !Iterator<Item = u8>> Bytes for I { fn bytes(&self) -> bool { false } }
struct Letters;
impl Iterator for Letters { type Item = char; fn next(&mut self) -> Option<char> { None } }
struct Holder<T: !Copy>(T);
fn main() {
    confined(Rc::new(1));
    confined(Local(Rc::new(1)));
    let letters = Letters;
    moves(move || drop(letters));
    moves(Holder(Letters));
    println!("{} {}", Bytes::bytes(&(0u8..1)), Bytes::bytes(&Letters)); //> true false
}
