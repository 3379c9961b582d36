struct Type<T>; //~ E0392
enum Lifetime<'a> { Only } //~ E0392
struct Recursive<T>(Option<Box<Recursive<T>>>); //~ ERROR only used recursively
struct Projected<I: Iterator<Item = T>, T>(I);
type Alias<T> = u8; //~ E0091

fn main() {}
