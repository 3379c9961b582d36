//@ library measure.rs
use measure::{count, count_twice};
fn main() {
    println!("{:?}", count([1, 2, 3].iter())); //> (3, "asked")
    println!("{:?}", count("ab".chars())); //> (2, "walked")
    println!("{} {}", count_twice(0u8..4), count_twice((0u8..4).filter(|_| true))); //> asked walked
    let pointer: fn(std::ops::Range<u8>) -> (usize, &'static str) = count;
    let boxed: Box<dyn Fn(std::ops::Range<u8>) -> (usize, &'static str)> = Box::new(count);
    println!("{:?} {:?}", pointer(0..2), boxed(0..5)); //> (2, "asked") (5, "asked")
}
