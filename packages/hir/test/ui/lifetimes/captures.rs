fn independent<T>(_: &T) -> impl Sized + use<T> {}
fn forgets<T>(_: T) -> impl Sized + use<> {} //~ ERROR must mention all type parameters
fn repeats<'a>(_: &'a u8) -> impl Sized + use<'a, 'a> {} //~ ERROR twice

fn main() {}
