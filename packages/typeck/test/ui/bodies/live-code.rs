#![deny(dead_code, unused_must_use)]

pub fn exported() -> Handed { Handed }
pub struct Handed;

trait Limits { const MAX: u8; }
impl Limits for u8 { const MAX: u8 = 9; }

struct Tagged<T>(u8, T);

fn main() {
    let tagged = Tagged(9, ());
    match tagged.0 {
        <u8 as Limits>::MAX => println!("at the limit"), //> at the limit
        _ => {}
    }
}
