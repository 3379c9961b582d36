struct Holder<T>(T);
impl<I: Iterator<Item = T>, T> Holder<I> { fn fixed_by_projection() {} }
impl<T, U> Holder<T> { fn open() {} } //~ E0207
trait Lend { type Loan; }
impl<'a> Lend for u8 { type Loan = &'a u8; } //~ E0207
impl<'a> Lend for char { type Loan = u8; }
fn main() {}
