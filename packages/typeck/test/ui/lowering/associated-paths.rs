trait Left {
    type Part;
}
trait Right {
    type Part;
}
trait Lend<'a> {
    type Loan;
}

fn missing<T: Left>(_: T::Whole) {} //~ E0220
fn twice<T: Left + Right>(_: T::Part) {} //~ E0221
fn concrete(_: u8::Part) {} //~ E0223
struct Unknown<T: for<'a> Lend<'a>>(T::Loan); //~ E0212

fn main() {}
