#![feature(specialization, specialization_super)]
trait Level { const LEVEL: u8 = 1; }
impl<T> Level for T { default const LEVEL: u8 = Super::LEVEL * 10; }
impl Level for char { const LEVEL: u8 = Super::LEVEL + 2; }
fn main() {
    println!("{} {}", u8::LEVEL, char::LEVEL); //> 10 12
}
