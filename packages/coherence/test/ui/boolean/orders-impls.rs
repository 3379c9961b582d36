#![feature(boolean_bounds, specialization)]
trait Red {}
trait Blue {}
struct Brick; struct Sky;
impl Red for Brick {}
impl Blue for Sky {}
trait Paint { fn paint(&self) -> u8; }
impl<T: Red || Blue> Paint for T { default fn paint(&self) -> u8 { 1 } }
impl<T: Red> Paint for T { fn paint(&self) -> u8 { 2 } }
fn paint<T: Blue || Red>(value: T) -> u8 { value.paint() }
fn main() {
    println!("{}{}", paint(Brick), paint(Sky)); //> 21
}
