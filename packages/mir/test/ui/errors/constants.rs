use std::cell::Cell;

fn plain() -> u8 {
    1
}

const CALLED: u8 = plain(); //~ E0015
const DROPPED: u8 = (1, String::new()).0; //~ E0493
const SHARED: &Cell<u8> = &Cell::new(1); //~ E0492
const EXCLUSIVE: &mut u8 = &mut 1; //~ E0764

const FINE: u8 = {
    let _nothing: Option<String> = None;
    let mut total = 0;
    *&mut total += 1;
    total
};

const fn discard<T>(_value: T) {} //~ E0493

const fn keep<T>(value: T) -> T {
    value
}

fn main() {}
