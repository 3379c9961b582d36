#![allow(dead_code)]

struct Secret;
trait Sealed {}

pub fn leak() -> Secret { Secret } //~ WARN more private than the item `leak`
pub fn bounded<T: Sealed>() {} //~ WARN trait `Sealed` is more private

pub struct Open {
    hidden: Secret,
}

mod unreachable {
    pub fn fine(_: crate::Secret) {}
}

fn main() {}
