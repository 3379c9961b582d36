#![feature(specialization)]
trait Sum { fn parts(&self) -> (u8, u8); fn total(&self) -> u8; }
default impl<T> Sum for T { fn total(&self) -> u8 { self.parts().0 + self.parts().1 } }
struct Pair;
impl Sum for Pair { fn parts(&self) -> (u8, u8) { (2, 3) } }
fn main() {
    println!("{}", Pair.total()); //> 5
}
