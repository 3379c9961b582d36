//@ library forever.rs
use forever::Keep;
fn ask<T>(value: T) -> bool {
    value.is_kept() //~ lifetime_dependent_specialization
}
fn main() {
    ask(Some(1u8));
    ask(Some("text"));
}
