use std::any::type_name;
use std::collections::HashMap;

fn name_of<T>(_: &T) -> &'static str { type_name::<T>() }
fn adder(step: u8) -> impl Fn(u8) -> u8 { move |x| x + step }
fn first<'a, F: for<'b> Fn(&'b str) -> &'b str>(text: &'a str, pick: F) -> &'a str { pick(text) }
fn zeroes<const N: usize>() -> [u8; N] { [0; N] }

fn main() {
    let (int, float) = (1 + 2, 1.0 / 4.0);
    println!("{} {}", name_of(&int), name_of(&float)); //> i32 f64

    let late = 1 << 3;
    let _: u64 = late;
    println!("{}", name_of(&late)); //> u64

    let mut lengths = HashMap::new();
    for word in "a bb a".split(' ') { *lengths.entry(word).or_insert(0) += word.len(); }
    println!("{}", lengths["a"]); //> 2

    println!("{}", adder(2)(3)); //> 5
    println!("{}", first("left right", |text| &text[..4])); //> left

    let [a, b] = zeroes();
    println!("{}", a + b); //> 0

    let found = 'search: {
        for n in 1.. { if n * n > 50 { break 'search n; } }
        0
    };
    println!("{}", found); //> 8
    println!("{} {}", 97 as char, -1i8 as u8 as f32); //> a 255
}
