struct Opaque(u8);

impl PartialEq for Opaque {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

const OPAQUE: Opaque = Opaque(0);

trait Limit {
    const MAX: u8;
}

fn ranges(value: u8) {
    if let 9..=1 = value {} //~ E0030
    if let 3..3 = value {} //~ E0579
}

fn constants<T: Limit>(value: u8, opaque: Opaque, ratio: f32) {
    if let T::MAX = value {} //~ E0158
    if let OPAQUE = opaque {} //~ ERROR non-structural type `Opaque`
    if let f32::NAN = ratio {} //~ ERROR cannot use NaN
}

fn main() {}
