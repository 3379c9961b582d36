// Fields are reordered, and enums keep their tags in niches.
#![allow(dead_code)]
use std::cell::Cell;
use std::mem::{align_of, offset_of, size_of};
use std::num::NonZeroU16;

struct Reordered(u8, u32, u8);
#[repr(C)]
struct InOrder(u8, u32, u8);
#[repr(C, packed(2))]
struct Packed(u8, u64);
enum Never {}
enum Around {
    Large(u16, bool, u8),
    Small(u16),
    Empty,
}
#[repr(i16)]
#[derive(Clone, Copy)]
enum Signed {
    Low = -300,
    High = 300,
}
#[repr(C, u8)]
enum Foreign {
    Byte(u8),
    Long(u64),
}
union Either {
    bytes: [u8; 5],
    word: u32,
}

fn main() {
    println!("{} {} {} {}", size_of::<Reordered>(), size_of::<InOrder>(), size_of::<Packed>(), offset_of!(Packed, 1));
    println!("{} {}", size_of::<Option<Option<bool>>>(), size_of::<Option<Option<char>>>());
    println!("{} {}", size_of::<Option<NonZeroU16>>(), size_of::<Option<Cell<NonZeroU16>>>());
    println!("{} {} {}", size_of::<Result<u8, Never>>(), size_of::<Option<Never>>(), size_of::<Around>());
    println!("{} {} {}", size_of::<Option<Signed>>(), Signed::Low as i64, size_of::<Foreign>());
    println!("{} {} {}", size_of::<Either>(), align_of::<u128>(), size_of::<Result<u8, u32>>());
    assert_eq!(size_of::<Option<Box<str>>>(), 2 * size_of::<usize>());
    assert_eq!(size_of::<Option<Vec<u8>>>(), 3 * size_of::<usize>());
    for value in [Around::Large(1, true, 2), Around::Small(3), Around::Empty] {
        match value {
            Around::Large(a, b, c) => println!("{a} {b} {c}"),
            Around::Small(a) => println!("{a}"),
            Around::Empty => println!("empty"),
        }
    }
}
//> 8 12 10 2
//> 1 4
//> 2 4
//> 1 0 4
//> 2 -300 16
//> 8 16 8
//> 1 true 2
//> 3
//> empty
