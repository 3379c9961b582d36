#![feature(specialization)]
trait Sum { fn total(&self) -> u8; }
default impl<T> Sum for T { fn total(&self) -> u8 { 0 } }
fn need<T: Sum>(_: T) {}
fn main() {
    need('x'); //~ E0277
}
