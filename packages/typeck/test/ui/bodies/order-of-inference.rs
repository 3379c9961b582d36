use std::ops::Deref;

// A dereference that the method is not found behind must infer nothing.
struct Slot<T>(Option<T>);
impl Deref for Slot<()> {
    type Target = str;
    fn deref(&self) -> &str { "" }
}
trait Kind { fn kind(&self) -> &'static str { "number" } }
impl Kind for Slot<u8> {}

// The `where` clause is used before the bound on the associated type.
trait Store {
    type Key: From<u8>;
    fn key<N>(from: N) -> Self::Key where Self::Key: From<N> { Self::Key::from(from) }
}
impl Store for () { type Key = u32; }

// A closure's signature can come through a supertrait.
trait Handler: Fn(u8) -> Self::Reply { type Reply; }
impl<F: Fn(u8) -> u32> Handler for F { type Reply = u32; }
fn install(_: impl Handler) {}

fn main() {
    let slot = Slot(None);
    println!("{}", slot.kind()); //> number
    println!("{}", <()>::key(7u16)); //> 7
    install(|byte| byte.count_ones());
}
