#![feature(unsatisfiable_methods)]
#![deny(fragile_method_bound)]

trait Ordered {}

trait Collection {
    fn sort(&mut self) where Self: Ordered; //~ fragile_method_bound
}

struct Bag;
struct List;
impl Ordered for List {}

impl Collection for Bag {
    fn sort(&mut self);
}

impl Collection for List {
    fn sort(&mut self); //~ W0003
}

impl<T> Collection for Box<T> {
    fn sort(&mut self); //~ W0003
}

fn main() {}
