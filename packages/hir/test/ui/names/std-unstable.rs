#![feature(core_intrinsics, try_trait_v2)]

use std::ops::Try;

fn main() {
    let value = <Option<u8> as Try>::from_output(4);
    println!("{value:?} {}", std::intrinsics::size_of::<u16>()); //> Some(4) 2
}
