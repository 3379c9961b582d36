#[derive(PartialEq)]
struct Point {
    x: i8,
    y: i8,
}

const ORIGIN: Point = Point { x: 0, y: 0 };
const GREETING: &str = "hello";

fn number(value: i32) -> &'static str {
    match value {
        ..=-10 => "very negative",
        -9..0 => "negative",
        0 | 2 | 4 => "small even",
        n @ 1..=9 if n % 3 == 0 => "multiple of three",
        1..=9 => "digit",
        10.. => "large",
    }
}

fn slice(values: &[u8]) -> String {
    match values {
        b"ab" => "letters".into(),
        [] => "empty".into(),
        [rest @ .., 0] | [0, rest @ ..] => format!("zero beside {rest:?}"),
        [only] => format!("only {only}"),
        [first, .., last] => format!("{first} to {last}"),
    }
}

fn main() {
    println!("{:?}", [-10, -1, 4, 6, 7, 10].map(number));
    for values in [&b"ab"[..], &[], &[1, 0], &[0, 2, 3], &[5], &[6, 7, 8]] {
        println!("{}", slice(values));
    }
    // A guard runs once for each alternative that matches.
    match (1, 2) {
        (x, _) | (_, x) if (print!("{x} "), false).1 => {}
        _ => println!("none"),
    }
    let bytes: &[u8] = b"line\n";
    let ([line @ .., b'\n'] | line) = bytes;
    println!("{}", line.len());
    for (point, word, ratio) in [(ORIGIN, "hello", 0.5), (Point { x: -1, y: 0 }, "bye", -0.0)] {
        match (point, word, ratio) {
            (ORIGIN, GREETING, 0.0..1.0) => println!("constants"),
            (Point { x: -1 | 1, .. }, "hi" | "bye", 0.0) => println!("nested"),
            _ => println!("other"),
        }
    }
}

//> ["very negative", "negative", "small even", "multiple of three", "digit", "large"]
//> letters
//> empty
//> zero beside [1]
//> zero beside [2, 3]
//> only 5
//> 6 to 8
//> 1 2 none
//> 4
//> constants
//> nested
