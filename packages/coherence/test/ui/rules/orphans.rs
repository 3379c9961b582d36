//@ library upstream.rs
use upstream::{Clear, Opaque, Remote};
struct Local<T = ()>(T);
impl Remote for Local {}
impl Remote for &Local {}
impl Remote for Clear<Local> {}
impl<T> Remote<Local> for Vec<T> {}
impl Remote for Opaque<Local> {} //~ E0117
impl<T> Remote<Local<u8>> for T {} //~ E0210
unsafe impl Send for &Local {} //~ E0321
fn main() {}
