//@ edition 2015
use std::panic::catch_unwind;

fn main() {
    let payload = catch_unwind(|| panic!("{not a format}")).unwrap_err();
    println!("{}", payload.downcast_ref::<&str>().unwrap()); //> {not a format}
    let payload = catch_unwind(|| debug_assert!(false, 7u8)).unwrap_err();
    println!("{}", payload.downcast_ref::<u8>().unwrap()); //> 7
    let payload = catch_unwind(|| assert!(1+1 == 3)).unwrap_err();
    println!("{}", payload.downcast_ref::<&str>().unwrap()); //> assertion failed: 1 + 1 == 3
}
