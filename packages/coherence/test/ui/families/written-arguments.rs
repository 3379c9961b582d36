#![feature(fn_specialization)]
fn name<T: ?Sized>() -> &'static str { "any" }
fn name<T: Copy>() -> &'static str { "copy" }
fn forward<T>() -> &'static str { name::<T>() }

fn width<T>(_: T) -> usize { size_of::<T>() }
fn width(_: char) -> usize { 0 }

fn sum<T: std::ops::Add<Output = T>>() -> u8 { 1 }
fn sum<T: std::ops::Add<Output = T> + Ord>() -> u8 { 2 }

fn main() {
    println!("{} {}", sum::<f32>(), sum::<u8>()); //> 1 2
    println!("{} {} {}", name::<str>(), name::<u8>(), forward::<&u8>()); //> any copy copy
    println!("{} {}", width::<u16>(1), width::<char>('x')); //> 2 0
}
