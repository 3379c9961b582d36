// A lifetime may not decide the type of a field, even where no body names that type.
#![feature(specialization)]
#![allow(dead_code)]

trait Slot {
    type Held;
}

impl<T> Slot for T {
    default type Held = u8;
}

impl Slot for &'static u8 { //~ W0007
    type Held = u64;
}

struct Holder<T>(<T as Slot>::Held);

fn width<T>() -> usize {
    size_of::<Holder<T>>()
}

fn main() {
    println!("{}", width::<&'static u8>());
}
