use std::marker::PhantomData;

#[repr(u8)]
enum Overflowing {
    Last = 255,
    Beyond, //~ E0370
}

enum Repeated { One = 1, Zero = 0, AlsoOne } //~ E0081

#[repr(transparent)]
struct Tagged<T>(u32, PhantomData<T>, ());

#[repr(transparent)]
struct Two(u8, u8); //~ E0690

union Dropping {
    text: String, //~ E0740
}

fn main() {}
