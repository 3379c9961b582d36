struct Holder<T>(T);

struct Boxed(Option<Box<Boxed>>);
struct Inline(Holder<(u8, [Inline; 1])>); //~ E0072

fn main() {
    let _: Option<Inline> = None;
    let _: u8 = "other mistakes are still found"; //~ E0308
}
