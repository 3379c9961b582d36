// A recursive call says only that the opaque type is itself; the other exit says what it hides.
fn nest<T>(value: T, depth: u8) -> impl std::fmt::Debug {
    if depth > 0 {
        return nest(value, depth - 1);
    }
    (depth,)
}

fn main() {
    println!("{:?}", nest('x', 2)); //> (0,)
}
