trait Same {
    type Type;
}
impl<T> Same for T {
    type Type = T;
}

struct Chain(Option<<Chain as Same>::Type>); //~ E0391
struct Boxed(Option<Box<<Boxed as Same>::Type>>);

fn main() {
    let _chain = Chain(None);
    let _boxed = Boxed(None);
}
