mod a {
    pub use crate::b::*;
    pub fn name() -> &'static str {
        "a"
    }
    pub fn clash() {}
}
mod b {
    pub use crate::a::*;
    pub enum Light {
        Red,
    }
    pub use self::Light::*;
}
mod c {
    pub fn clash() {}
}

// A clash between globs matters only where the name is used.
use a::*;
use c::*;

fn name() -> &'static str {
    "root"
}

fn main() {
    let Red = Light::Red;
    println!("{} {}", name(), b::name()); //> root a
}
