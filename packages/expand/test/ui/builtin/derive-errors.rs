struct Opaque;

#[derive(Clone)]
struct Holder {
    fine: u8,
    opaque: Opaque, //~ E0277
}

#[derive(Default)] //~ E0665
enum Unmarked {
    A,
}

#[derive(Debug)] //~ ERROR cannot be derived for unions
union Bits {
    whole: u16,
}

fn main() {}
