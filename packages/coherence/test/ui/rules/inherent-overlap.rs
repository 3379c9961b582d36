struct Holder<T>(T);
impl Holder<u8> { fn apart() {} }
impl Holder<char> { fn apart() {} }
impl<T: Copy> Holder<T> { fn shared() {} } //~ E0592
impl Holder<u8> { fn shared() {} }
fn main() {}
