fn nest<T>(value: T) -> impl Sized { //~ E0720
    (nest(value),)
}

fn moved() {
    let nested = nest(1);
    drop(nested);
    drop(nested); //~ E0382
}

fn main() {
    let _number: u8 = "text"; //~ E0308
}
