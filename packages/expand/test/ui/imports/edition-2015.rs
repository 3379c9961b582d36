//@ edition 2015
//@ library shapes.rs
#[macro_use]
extern crate shapes;

#[macro_use]
mod macros {
    macro_rules! three {
        () => {
            3
        };
    }
}

mod inner {
    use shapes::Area;
    use std::cmp;

    pub fn area() -> u32 {
        cmp::max(square!(three!()).area(), ::MINIMUM)
    }
}

const MINIMUM: u32 = 1;

fn main() {
    println!("{}", inner::area()); //> 9
}
