trait Plain: Copy {}
impl<T: Copy> Plain for T {}

trait Lend {
    type Loan<'a>: Plain where Self: 'a;
}

impl<T> Lend for Vec<T> {
    type Loan<'a> = &'a T where T: 'a;
}

impl<'s> Lend for &'s str {
    type Loan<'a> = u8; //~ E0477
}

impl Lend for u8 {
    type Loan<'a> = &'a mut u8; //~ E0277
}

trait Bytes: Iterator<Item = u8> {}
impl Bytes for std::ops::Range<u16> {} //~ E0271

fn main() {}
