//@ library sorted.rs
fn generic<T>(value: T) {
    sorted::large(value); //~ E0277
}
fn main() {
    sorted::large(sorted::Upstream); //~ E0277
    sorted::large(1u8); //~ E0277
}
