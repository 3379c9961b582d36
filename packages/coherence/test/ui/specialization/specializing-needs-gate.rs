//@ library shapes.rs
struct Point;
impl shapes::Describe for Point { //~ E0119
    type Unit = u8;
    const DEPTH: u8 = 2;
    fn kind(&self) -> &'static str { "point" }
    fn origin(&self) -> &'static str { "here" }
}
fn main() {}
