struct Holder<T>(T);

struct Boxed(Option<Box<Boxed>>);
struct Inline(Holder<(u8, [Inline; 1])>); //~ E0072

fn main() {}
