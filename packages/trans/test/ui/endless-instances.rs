fn nest<T: Copy>(value: T) {
    nest((value, value)); //~ ERROR limit while instantiating `nest`
}

fn main() {
    nest(0u8);
}
