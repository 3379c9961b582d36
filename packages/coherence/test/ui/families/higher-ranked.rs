#![feature(fn_specialization)]
fn pick<T>(items: &[T]) -> &T { &items[0] }
fn pick<T: Ord>(items: &[T]) -> &T { items.iter().max().unwrap() }
fn apply<F: Fn(&[u8]) -> &u8>(f: F) -> u8 { *f(&[1, 2]) }

fn main() {
    let pointer: fn(&[f32]) -> &f32 = pick;
    println!("{} {}", pointer(&[3.0, 4.0]), apply(pick)); //> 3 2
}
