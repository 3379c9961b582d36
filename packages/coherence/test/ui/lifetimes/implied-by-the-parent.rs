#![feature(specialization)]
trait Extend<T> { fn how(&self, item: T) -> u8; }
impl<T, I: Iterator<Item = T>> Extend<I> for Vec<T> { default fn how(&self, _: I) -> u8 { 0 } }
impl<T> Extend<std::vec::IntoIter<T>> for Vec<T> { fn how(&self, _: std::vec::IntoIter<T>) -> u8 { 1 } }
trait Nested { fn how(&self) -> u8; }
impl<T> Nested for T { default fn how(&self) -> u8 { 0 } }
impl<'a, 'b: 'a> Nested for &'a &'b u8 { fn how(&self) -> u8 { 1 } }
fn main() {
    let text = String::from("short");
    let words = vec![text.as_str()];
    println!("{}", Extend::how(&words, words.clone().into_iter())); //> 1
    println!("{}", Nested::how(&&&1u8)); //> 1
}
