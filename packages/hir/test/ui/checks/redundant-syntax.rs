#[derive(PartialEq)]
struct Point {
    x: u8,
}

macro_rules! doubled {
    ($value:expr) => {
        u8::clone(&($value * 2))
    };
}

fn needless(a: u8, list: &[u8]) -> u8 {
    let (b) = a; //~ unused_parens
    let c = (a + b); //~ unused_parens
    if (c > 1) { //~ unused_parens
        return (list[0]); //~ unused_parens
    }
    for i in (0..2) { //~ unused_parens
        let _ = a.pow((i + 1)); //~ unused_parens
        let _ = i;; //~ redundant_semicolons
    }
    while true { //~ while_true
        break;
    }
    (a + c) //~ unused_parens
}

fn needed(a: u8, point: Point) -> u8 {
    if (point == Point { x: 1 }) {}
    if let true = (a > 1 && a < 9) {}
    let (1 | _) = a;
    let b = (a + 1) * doubled!((a));
    assert!((b > 0));
    print! {""};
    if b > 0 {};
    (match a {
        _ => b,
    } + 1)
}

fn main() {
    needless(1, &[1]);
    needed(1, Point { x: 2 });
}
