// Each function is close to a case that the checker settles without its full analysis.
use std::fmt::Debug;

fn used_in_the_next_turn() {
    let mut count = 0;
    let mut last = &0;
    for _ in 0..3 {
        count += 1; //~ E0506
        println!("{last}");
        last = &count;
    }
}

fn read_while_reserved(mut list: Vec<usize>) {
    list.push(list.len());
    let first = &list[0];
    list.push(*first);
    let second = &list[0];
    list.push(0); //~ E0502
    println!("{second}");
}

fn moved_in_the_turn_before(text: String) {
    loop {
        drop(text); //~ E0382
    }
}

fn reborrow_of_a_local<'a>() -> &'a u8 {
    let value = 1;
    let first = &value;
    &*first //~ E0515
}

trait Lasting {}
impl Lasting for &'static u8 {}

fn object_of_one_lifetime() {
    let value = 1;
    let _: &dyn Debug = &&value;
    let _: &dyn Lasting = &&value; //~ E0597
}

trait Within<'a> {}
impl<'a> Within<'a> for &'a u8 {}

fn shortened_before_unsizing<'long: 'short, 'short>(boxed: Box<&'long u8>) -> Box<dyn Within<'short> + 'short> {
    boxed
}

trait Source {
    type Output;
}
impl Source for u8 {
    type Output = &'static u8;
}
fn consume<S: Source>(_: S::Output) {}

fn lifetime_behind_a_projection() {
    let value = 1;
    consume::<u8>(&value); //~ E0597
}

fn keep<F: Fn(&u8) -> bool + 'static>(_: F) {}

fn closure_with_a_borrow() {
    let limit = 1;
    keep(|value| *value > 1);
    keep(|value| *value > limit); //~ E0373
}

fn main() {}
