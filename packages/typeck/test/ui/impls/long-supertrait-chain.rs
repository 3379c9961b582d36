// Each supertrait is for a larger type than the one before, and all of them are implied.
trait Last<T> {
    fn depth(&self) -> u8;
}

macro_rules! chain {
    ($last:ident) => {};
    ($first:ident $next:ident $($rest:ident)*) => {
        trait $first<T>: $next<Option<T>> {}
        chain!($next $($rest)*);
    };
}

chain!(A B C D E F G H I J K L M N O P Last);

fn _depth<X: A<u8>>(value: X) -> u8 {
    value.depth()
}

fn main() {}
