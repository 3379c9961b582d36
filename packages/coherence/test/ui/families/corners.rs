#![feature(fn_specialization)]
const fn bits<T: Copy>(_: T) -> u8 { 0 }
const fn bits(_: u8) -> u8 { 8 }
const BITS: [u8; 2] = [bits('x'), bits(1u8)];

fn depth<T>(_: &T) -> u8 { 0 }
fn depth<T>(nested: &Option<T>) -> u8 { 1 + nested.as_ref().map_or(0, |inner| depth(inner)) }

fn apply(f: impl FnOnce(u8) -> u8, _: char) -> u8 { f(1) }
fn apply(f: impl Fn(u8) -> u8, _: char) -> u8 { f(f(1)) }

fn bump<T>(_: &mut T) {}
fn bump(count: &mut u8) { *count += 1 }

fn length<const N: usize>(_: [u8; N]) -> usize { N }
fn length(_: [u8; 0]) -> usize { 99 }

fn main() {
    fn local<T>(_: T) -> u8 { 0 }
    fn local(_: bool) -> u8 { 1 }
    println!("{BITS:?} {} {}{}", depth(&Some(Some(1))), local(1), local(true)); //> [0, 8] 2 01
    let text = String::new();
    let (reusable, single_use) = (|n| n * 3, |n| { drop(text); n * 3 });
    println!("{} {}", apply(reusable, 'x'), apply(single_use, 'x')); //> 9 3
    let mut count = 0u8;
    let borrowed = &mut count;
    bump(borrowed);
    bump(borrowed);
    println!("{count} {} {}", length([1, 2]), length([])); //> 2 2 99
}
