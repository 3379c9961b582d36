struct Holder<'a>(&'a u8);
struct Missing(&u8); //~ E0106
struct Twice<'a, 'a>(&'a u8); //~ E0403
trait Marker {}

impl Marker for Holder {} //~ E0726

impl<'a> Holder<'a> {
    fn shadow<'a>() {} //~ E0496
}

fn either(a: &u8, _: &u8) -> &u8 { a } //~ E0106
fn undeclared(_: &'x u8) {} //~ E0261
fn bounded<T: Into<&u8>>(_: T) {} //~ E0637

fn main() {}
