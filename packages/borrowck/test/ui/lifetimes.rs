use std::fmt::Debug;

fn unrelated<'a, 'b>(first: &'a u8, _: &'b u8) -> &'b u8 {
    first //~ ERROR lifetime may not live long enough
}

fn unnamed<'a>(_: &'a u8, second: &u8) -> &'a u8 {
    second //~ E0621
}

fn keep(_: &'static u8) {}

fn escapes(value: &u8) {
    keep(value); //~ E0521
}

fn through_closure<'a, 'b>(from: &'a u8, mut to: &'b u8) {
    let mut assign = || to = from; //~ ERROR lifetime may not live long enough
    assign();
}

fn boxed<T: Debug>(value: T) -> Box<dyn Debug> {
    Box::new(value) //~ E0310
}

fn boxed_for<'a, T: Debug>(value: T) -> Box<dyn Debug + 'a> {
    Box::new(value) //~ E0309
}

fn hidden(text: &str) -> impl Iterator<Item = u8> {
    text.bytes() //~ E0700
}

fn written() {
    let local = 1;
    let _reference: &'static u8 = &local; //~ E0597
}

fn general(specific: fn(&'static u8)) {
    let _general: fn(&u8) = specific; //~ E0308
}

fn main() {}
