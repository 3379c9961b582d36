// Two independent ways to show a value, and a third for the types that have both.
#![feature(specialization, intersection_impls)]
use std::fmt::{Display, LowerHex};

trait Inspect {
    fn inspect(&self) -> String;
}

impl<T: Display> Inspect for T {
    default fn inspect(&self) -> String {
        format!("{self}")
    }
}

impl<T: LowerHex> Inspect for T {
    default fn inspect(&self) -> String {
        format!("0x{self:x}")
    }
}

// Delete this impl, and the error spells out its header.
impl<T: Display + LowerHex> Inspect for T {
    fn inspect(&self) -> String {
        format!("{self} (0x{self:x})")
    }
}

struct Digest([u8; 4]);

impl LowerHex for Digest {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        self.0.iter().try_for_each(|byte| write!(f, "{byte:02x}"))
    }
}

fn main() {
    println!("{}", 2.5f32.inspect());
    println!("{}", Digest([0xde, 0xad, 0xbe, 0xef]).inspect());
    println!("{}", 255u8.inspect());
}

// Output:
//> 2.5
//> 0xdeadbeef
//> 255 (0xff)
