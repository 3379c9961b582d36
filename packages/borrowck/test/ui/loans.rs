fn conflicts(mut list: Vec<u8>, mut count: u8) {
    let first = &list[0];
    list.clear(); //~ E0502
    let one = &mut count;
    let other = &mut count; //~ E0499
    *one = *first + *other;
    let borrowed = &mut count;
    let _copy = count; //~ E0503
    count = 1; //~ E0506
    *borrowed = 2;
    let whole = &list;
    drop(list); //~ E0505
    whole.len();
}

fn guard(mut value: Option<u8>) {
    match value {
        None => {}
        Some(_) if { value = None; false } => {} //~ E0510
        Some(_) => {}
    }
}

fn scopes() {
    let outer;
    {
        let inner = 1;
        outer = &inner; //~ E0597
    }
    let text = String::new().as_str(); //~ E0716
    println!("{outer} {text}");
}

fn returned(text: String) -> &'static str {
    &text //~ E0515
}

fn escaping(step: u8) -> impl Fn(u8) -> u8 {
    |value| value + step //~ E0373
}

struct Inspector<'a>(&'a u8);

impl Drop for Inspector<'_> {
    fn drop(&mut self) {}
}

fn destructor() {
    let (_inspector, value);
    value = 1;
    _inspector = Inspector(&value); //~ E0597
}

enum Nested<T> {
    Leaf(T),
    Deeper(Box<Nested<(T, T)>>),
}

fn endless() {
    let _nested = Nested::Leaf(1); //~ E0320
}

fn main() {}
