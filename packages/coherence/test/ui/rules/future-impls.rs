//@ library upstream.rs
use upstream::{Clear, Marker, Opaque};
struct Local;
trait Mine {}
impl<T: Marker> Mine for T {}
impl Mine for Local {}
impl Mine for Clear<Local> {}
impl Mine for Opaque<Local> {} //~ E0119
trait Inner {}
trait Outer {}
impl<T: Inner> Outer for T {}
impl<T> Outer for Vec<T> {}
impl<T> Outer for &T {} //~ E0119
fn main() {}
