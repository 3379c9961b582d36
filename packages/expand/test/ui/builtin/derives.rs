use std::collections::HashSet;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Shape {
    #[cfg(any())]
    Missing(Unknown),
    Line(u8, u8),
    #[default]
    Point,
    Circle {
        radius: u8,
    },
}

#[derive(Clone, Debug, PartialEq)]
struct Peeked<I: Iterator> {
    next: Option<I::Item>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[repr(packed)]
struct Packed<T>(u8, T);

#[derive(Debug, PartialEq)]
struct Unsized<T: ?Sized>(T);

#[derive(Clone, Copy)]
union Bits {
    whole: u16,
    halves: [u8; 2],
}

#[derive(Clone, Debug, PartialEq, PartialOrd, Hash)]
enum Never {}

fn main() {
    let mut shapes = [Shape::Circle { radius: 1 }, Shape::default(), Shape::Line(2, 1), Shape::Line(1, 9)];
    shapes.sort();
    println!("{shapes:?}"); //> [Line(1, 9), Line(2, 1), Point, Circle { radius: 1 }]
    let distinct: HashSet<Shape> = shapes.iter().chain(&shapes).copied().collect();
    println!("{}", distinct.len()); //> 4

    let peeked = Peeked::<std::ops::Range<u8>> { next: Some(3) };
    println!("{:?} {}", peeked, peeked.clone() == peeked); //> Peeked { next: Some(3) } true
    println!("{:?}", Packed::<u64>::default()); //> Packed(0, 0)
    let tail: &Unsized<[u8]> = &Unsized([1, 2]);
    println!("{tail:?} {}", tail == tail); //> Unsized([1, 2]) true
    println!("{:?}", unsafe { Bits { whole: 0x0101 }.clone().halves }); //> [1, 1]
}
