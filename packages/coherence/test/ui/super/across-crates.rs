//@ library trail.rs
#![feature(specialization, specialization_super)]
use trail::Trail;
struct Local<T>(T);
impl<T> Trail for Local<T> {
    fn trail(&self) -> String { Some(self).map(Super::trail).unwrap() + ">local" }
}
fn main() {
    let object: &dyn Trail = &Local('x');
    println!("{} {}", trail::of(Local(1)), Trail::trail(object)); //> trait>any>local trait>any>local
}
