#![feature(specialization)]
trait Store { type Cell; }
impl<T> Store for T { default type Cell = u8; }
impl Store for bool { type Cell = char; }
impl Store for char {}
fn main() {
    let _: <bool as Store>::Cell = 'x';
    let _: <char as Store>::Cell = 1u8;
    let _: <u8 as Store>::Cell = 1u8; //~ E0308
}
