use std::cell::Cell;

fn promoted_closure() -> &'static u8 {
    let local = 1;
    let identity = &|reference| reference;
    identity(&local) //~ E0515
}

fn inline_constant<'a>() {
    let local = 1;
    let slot = const { Cell::<Option<&'a u8>>::new(None) };
    slot.set(Some(&local)); //~ E0597
}

fn type_test_in_closure<T>(value: T) {
    fn forever<U: 'static>(_: U) {}
    let _ = || forever(value); //~ E0310
}

fn escaping_argument() {
    let mut kept = Vec::new();
    let _ = |argument: &u8| kept.push(argument); //~ E0521
}

fn escaping_capture() {
    let mut count = 0;
    let _ = || &mut count; //~ ERROR captured variable cannot escape `FnMut` closure body
}

fn main() {}
