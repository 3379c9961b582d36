// The fields, sizes and alignments of unsized values come from their metadata.
use std::fmt::Debug;
use std::mem::{align_of_val, size_of_val};
use std::rc::Rc;

struct Tagged<T: ?Sized> {
    tag: u8,
    tail: T,
}

#[derive(Debug)]
#[repr(align(64))]
struct Wide(#[allow(dead_code)] u16);

fn describe<T: Debug + ?Sized>(value: &Tagged<T>) {
    println!("{} {:?} {} {}", value.tag, &value.tail, size_of_val(value), align_of_val(value));
}

fn main() {
    describe::<[u16]>(&Tagged { tag: 1, tail: [1, 2, 3] });
    describe::<dyn Debug>(&Tagged { tag: 2, tail: 5u64 });
    let local = Tagged { tag: 3, tail: Wide(9) };
    assert_eq!(&local as *const _ as usize % 64, 0);
    describe::<dyn Debug>(&local);
    let shared: Rc<Tagged<dyn Debug>> = Rc::new(local);
    describe(&shared);
    let text = String::from("moved");
    let once: Box<dyn FnOnce(usize) -> String> = Box::new(move |count| text.repeat(count));
    println!("{}", once(2));
    if let [first, middle @ .., last] = &[1, 2, 3, 4][..] {
        println!("{first} {middle:?} {last}");
    }
}
//> 1 [1, 2, 3] 8 2
//> 2 5 16 8
//> 3 Wide(9) 128 64
//> 3 Wide(9) 128 64
//> movedmoved
//> 1 [2, 3] 4
