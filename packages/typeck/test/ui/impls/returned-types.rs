trait Pick {
    fn first<'a, 'b>(a: &'a u8, b: &'b u8) -> impl Copy + 'a;
}

impl Pick for u8 {
    fn first<'x, 'y>(a: &'x u8, _: &'y u8) -> &'x u8 { a }
}

impl Pick for u16 {
    fn first<'x, 'y>(_: &'x u8, b: &'y u8) -> &'y u8 { b } //~ E0477
}

impl Pick for u32 {
    fn first<'x, 'y>(_: &'x u8, _: &'y u8) -> String { String::new() } //~ E0277
}

trait Wrap {
    fn wrap<T: Clone>(value: T) -> Option<impl Clone>;
}

impl Wrap for u8 {
    fn wrap<T>(value: T) -> Option<T> { Some(value) }
}

impl Wrap for u16 {
    fn wrap<T>(_: T) -> u8 { 0 } //~ E0053
}

fn main() {}
