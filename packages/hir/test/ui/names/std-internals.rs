use core::panicking::set_handler; //~ E0658
use std::intrinsics::size_of_val; //~ E0658
use std::intrinsics::transmute as _;
use std::io::*;
use std::ops::Try; //~ E0658
use std::thread::Slot; //~ ERROR internal to the standard library

struct Bag;

impl Extend<u8> for Bag {
    fn extend<I: IntoIterator<Item = u8>>(&mut self, _: I) {}
    fn extend_one(&mut self, _: u8) {} //~ E0658
}

fn main() {
    _print(format_args!("")); //~ E0658
    println!("{:?}", std::vec::from_elem(1, 2)); //~ E0658
    core::__pin!(1); //~ E0658
    let _ = <usize as std::slice::SliceIndex<[u8]>>::get(0, &[]); //~ E0658
    let _ = std::pin::pin!(vec![1; 2]);
}
