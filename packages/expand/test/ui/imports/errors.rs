mod a {
    pub fn clash() {}
    fn private() {}
    pub(crate) fn internal() {}
}
mod b {
    pub fn clash() {}
    pub use crate::missing::first; //~ E0432
}

use a::private; //~ E0603
pub use a::internal; //~ E0364
use a::nothing; //~ E0432
use b::first;
use super::above; //~ E0433
use {a::*, b::*};

struct Twice;
enum Twice {} //~ E0428
use std::fmt::Result;
use std::io::Result; //~ E0252

fn main() {
    clash(); //~ E0659
    nothing();
    first();
}
