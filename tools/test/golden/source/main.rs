#![feature(specialization)]
use shapes::Sides;
struct Square;
impl Sides for Square {
    fn sides(&self) -> u32 { shapes::twice!(2) }
}
fn main() {
    println!("{} {} {}", Square.name(), Square.sides(), 'o'.sides());
}
