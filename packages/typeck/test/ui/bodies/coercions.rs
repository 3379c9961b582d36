use std::fmt::Debug;
use std::rc::Rc;

fn double(x: i32) -> i32 { x * 2 }
fn square(x: i32) -> i32 { x * x }
fn length(text: &str) -> usize { text.len() }

struct Tail<T: ?Sized> { tag: u8, rest: T }

fn main() {
    let shared = Rc::new(Box::new(String::from("four")));
    println!("{}", length(&shared)); //> 4

    let owned = String::from("hint");
    let hinted: Option<&str> = Some(&owned);
    println!("{:?}", hinted); //> Some("hint")

    let steps = [double, square, |x| x + 1];
    println!("{}", steps.iter().fold(3, |x, step| step(x))); //> 37

    let mut number = 1;
    let picked = if owned.is_empty() { &mut number } else { &7 };
    println!("{}", picked); //> 7

    let objects: Vec<Box<dyn Debug>> = vec![Box::new(1), Box::new("two"), Box::new([3])];
    println!("{:?}", objects); //> [1, "two", [3]]

    let tail: &Tail<[u8]> = &Tail { tag: 1, rest: [2, 3] };
    println!("{} {}", tail.tag, tail.rest.len()); //> 1 2

    let pointer: *const i32 = &mut number;
    let checked: unsafe fn(i32) -> i32 = double;
    println!("{}", unsafe { checked(*pointer) }); //> 2

    let value: u8 = match number { 1 => 200, _ => return };
    println!("{}", value); //> 200
}
