#![feature(fn_specialization)]
fn run<F: FnOnce(u8) -> u8>(f: F) -> u8 { f(1) }
fn run<F: FnMut(u8) -> u8>(mut f: F) -> u8 { f(1) + f(1) }
fn run<F: Fn(u8) -> u8>(f: F) -> u8 { f(1) + f(1) + f(1) }

fn main() {
    let (owned, mut calls) = (String::new(), 0);
    println!("{}", run(|n| { drop(owned); n.pow(2) })); //> 1
    println!("{}", run(|n| { calls += 1; n })); //> 2
    println!("{}", run(|n| n)); //> 3
}
