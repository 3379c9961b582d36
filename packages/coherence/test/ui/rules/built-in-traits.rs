#[derive(Clone)]
struct Text(String);
impl Copy for Text {} //~ E0204
#[derive(Clone)]
struct Guard;
impl Drop for Guard { fn drop(&mut self) {} }
impl Copy for Guard {} //~ E0184
impl Sized for Guard {} //~ E0322
trait Shape {}
impl Shape for dyn Shape {} //~ E0371
impl Drop for dyn Shape { fn drop(&mut self) {} } //~ E0120
unsafe trait Promise {}
impl Promise for Text {} //~ E0200
unsafe impl Shape for Text {} //~ E0199
fn main() {}
