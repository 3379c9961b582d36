use std::cell::Cell;

const NOTHING: Option<Cell<String>> = None;
const TABLE: &[&[u8]] = &[&[1], &[2, 3]];

enum Level {
    Low = 3,
    High = Level::Low as isize * 2,
    Higher,
}

fn numbers() -> &'static [u32] {
    &[2, 1 + 2, 10 / 2]
}

fn empty<T>() -> &'static mut [T] {
    &mut []
}

fn main() {
    let nothing: &'static Option<Cell<String>> = &NOTHING;
    let field: &'static u8 = &(1, 2).1;
    println!("{:?} {} {} {field}", numbers(), empty::<u8>().len(), nothing.is_none());
    println!("{TABLE:?} {} {}", Level::High as u8, Level::Higher as u8);
    println!("{:x}", 1.00000017881393432617187499f32.to_bits());
}

//> [2, 3, 5] 0 true 2
//> [[1], [2, 3]] 6 7
//> 3f800001
