// `+=` for free on every `Copy + Add` type, which any type can replace with something better.
#![feature(impl_priority)]
use std::ops::Add;

trait Accumulate<Rhs = Self> {
    fn accumulate(&mut self, rhs: Rhs);
}

#[fallback]
impl<T: Copy + Add<Rhs, Output = T>, Rhs> Accumulate<Rhs> for T {
    fn accumulate(&mut self, rhs: Rhs) {
        *self = *self + rhs;
    }
}

// Without priorities this conflicts: the standard library could make `Vec` implement `Add`.
impl<T> Accumulate<T> for Vec<T> {
    fn accumulate(&mut self, item: T) {
        self.push(item);
    }
}

#[derive(Clone, Copy, Debug)]
struct Volume(u8);

impl Add for Volume {
    type Output = Volume;
    fn add(self, other: Volume) -> Volume {
        Volume(self.0 + other.0)
    }
}

impl Accumulate for Volume {
    fn accumulate(&mut self, other: Volume) {
        self.0 = (self.0 + other.0).min(11);
    }
}

fn total<T: Accumulate<Item>, Item>(mut sum: T, items: impl IntoIterator<Item = Item>) -> T {
    for item in items {
        sum.accumulate(item);
    }
    sum
}

fn main() {
    println!("{}", total(0.5f64, [1.0f64, 2.0]));
    println!("{:?}", total(Vec::<char>::new(), "abc".chars()));
    println!("{:?}", total(Volume(5), [Volume(4), Volume(4)]));
}

// Output:
//> 3.5
//> ['a', 'b', 'c']
//> Volume(11)
