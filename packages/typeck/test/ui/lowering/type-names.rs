use std::any::{type_name, type_name_of_val};

struct Grid<T = u8, const FILL: char = ' '>(T);

impl<T> Grid<T> {
    fn new<U>() {}
}

fn main() {
    println!("{}", type_name::<(Grid, Grid<u8, '\n'>)>());
    println!("{}", type_name::<&mut [Option<*const str>; 2]>());
    println!("{}", type_name::<&dyn Fn(u8) -> bool>());
    println!("{}", type_name_of_val(&Grid::<i8>::new::<()>));
    println!("{}", type_name_of_val(&|| ()));
}
//> (main::Grid, main::Grid<u8, '\n'>)
//> &mut [core::option::Option<*const str>; 2]
//> &dyn core::ops::function::Fn(u8) -> bool
//> main::Grid<i8>::new<()>
//> main::main::{{closure}}
