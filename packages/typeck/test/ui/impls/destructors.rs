struct Exact<T>(T);
impl Drop for Exact<u8> { //~ E0366
    fn drop(&mut self) {}
}

struct Bounded<T>(T);
impl<T: Copy> Drop for Bounded<T> { //~ E0367
    fn drop(&mut self) {}
}

struct Borrowing<'a, T>(&'a T);
impl<'b, U: 'b> Drop for Borrowing<'b, U> {
    fn drop(&mut self) {}
}

fn main() {}
