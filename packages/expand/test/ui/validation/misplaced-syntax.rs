// The grammar accepts all of this, so that `cfg` can remove it; what stays is refused.
#[cfg(any())]
fn removed(self);

fn bodyless(); //~ ERROR free function without a body

const EMPTY: u8; //~ ERROR free constant item without body

trait Shape {
    const fn sides() -> u8; //~ E0379
    fn scale((x, y): (u8, u8)); //~ E0642
}

struct Square;

unsafe impl Square {} //~ E0197

impl Default for Square {
    pub fn default() -> Self { //~ E0449
        Square
    }
}

fn order<T, 'a>(_: &'a T) {} //~ ERROR lifetime parameters must be declared prior

fn nested(_: impl Into<impl Copy>) {} //~ E0666

fn main() {}
