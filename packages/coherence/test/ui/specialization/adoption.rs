// The general impls come last, and adopt every impl that was written before them.
#![feature(specialization)]
trait Path { fn first(&self) -> u8; fn second(&self) -> u8; }
impl Path for Vec<u8> { fn first(&self) -> u8 { 1 } }
impl Path for Vec<i8> { fn first(&self) -> u8 { 2 } }
impl Path for char {}
impl<T> Path for T { default fn first(&self) -> u8 { 0 } default fn second(&self) -> u8 { 0 } }
impl<T> Path for Vec<T> { default fn second(&self) -> u8 { 7 } }
fn main() {
    let all: [&dyn Path; 4] = [&vec![0u8], &vec![0i8], &vec!['x'], &'x'];
    let seen: Vec<_> = all.iter().map(|value| (Path::first(*value), Path::second(*value))).collect();
    println!("{seen:?}"); //> [(1, 7), (2, 7), (0, 7), (0, 0)]
    let pointer: fn(&Vec<i8>) -> u8 = <Vec<i8> as Path>::second;
    println!("{}", pointer(&vec![])); //> 7
}
