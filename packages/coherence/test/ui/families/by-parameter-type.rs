#![feature(fn_specialization)]
fn first<T>(items: &[T]) -> &T { &items[0] }
fn first(text: &str) -> char { text.chars().next().unwrap() }
fn kind<T>(_: T) -> &'static str { "other" }
fn kind(_: u8) -> &'static str { "byte" }
fn main() {
    println!("{} {}", first(&[7, 8][..]), first("xy")); //> 7 x
    println!("{} {} {}", kind(1u8), kind(1), kind("")); //> byte other other
}
