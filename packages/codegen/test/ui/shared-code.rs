// In a large program, instances share their code only where nothing can tell their types apart.
use std::any::type_name;
use std::cell::Cell;
use std::fmt::Debug;
use std::mem::{align_of, discriminant, size_of};
use std::num::NonZeroU32;

trait Kind {
    type Stored: Default + Debug;
    const NUMBER: u32;
    fn number() -> u32;
}

struct Narrow;
struct Wide;

impl Kind for Narrow {
    type Stored = u8;
    const NUMBER: u32 = 1;
    fn number() -> u32 {
        1
    }
}

impl Kind for Wide {
    type Stored = [u64; 3];
    const NUMBER: u32 = 2;
    fn number() -> u32 {
        2
    }
}

struct Holder<K: Kind>(K::Stored, u8);
struct Indirect<K: Kind>(Box<Holder<K>>);

fn held<K: Kind>(value: &Indirect<K>) -> u8 {
    value.0 .1
}

fn stored_size<K: Kind>() -> usize {
    size_of::<K::Stored>()
}

fn constant<K: Kind>() -> u32 {
    K::NUMBER
}

fn promoted<K: Kind>() -> &'static u32 {
    &K::NUMBER
}

fn called<K: Kind>() -> u32 {
    K::number()
}

fn pointer<K: Kind>() -> fn() -> u32 {
    K::number
}

fn erased<T: Debug>(value: &T) -> &dyn Debug {
    value
}

fn outline<T>() -> (usize, usize) {
    (size_of::<Option<T>>(), align_of::<T>())
}

fn same_variant<T>(a: &T, b: &T) -> bool {
    discriminant(a) == discriminant(b)
}

fn discard<T>(_value: T) {}

fn even<K: Kind>(n: u32) -> u32 {
    if n == 0 {
        K::number()
    } else {
        odd::<K>(n - 1)
    }
}

fn odd<K: Kind>(n: u32) -> u32 {
    even::<K>(n) + 1
}

struct Adds<'a>(&'a Cell<u32>);
struct Doubles<'a>(&'a Cell<u32>);

impl Drop for Adds<'_> {
    fn drop(&mut self) {
        self.0.set(self.0.get() + 3);
    }
}

impl Drop for Doubles<'_> {
    fn drop(&mut self) {
        self.0.set(self.0.get() * 2);
    }
}

fn number<const A: u32, const B: u32, const C: u32>() -> u32 {
    64 * A + 8 * B + C
}

macro_rules! sum_of_outer {
    ($($argument:literal)*) => { 0 $(+ outer::<$argument>())* };
}

fn inner<const A: u32, const B: u32>() -> u32 {
    number::<A, B, 0>() + number::<A, B, 1>() + number::<A, B, 2>() + number::<A, B, 3>()
}

fn outer<const A: u32>() -> u32 {
    inner::<A, 0>() + inner::<A, 1>() + inner::<A, 2>() + inner::<A, 3>() + inner::<A, 4>() + inner::<A, 5>()
}

fn main() {
    // These make the program large enough.
    println!("{}", sum_of_outer!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19)); //> 302160
    assert_eq!(held(&Indirect::<Narrow>(Box::new(Holder(9, 1)))), 1);
    assert_eq!(held(&Indirect::<Wide>(Box::new(Holder([9; 3], 2)))), 2);
    assert_eq!((stored_size::<Narrow>(), stored_size::<Wide>()), (1, 24));
    assert_eq!((constant::<Narrow>(), constant::<Wide>()), (1, 2));
    assert_eq!((promoted::<Narrow>(), promoted::<Wide>()), (&1, &2));
    assert_eq!((called::<Narrow>(), called::<Wide>()), (1, 2));
    assert_eq!((pointer::<Narrow>()(), pointer::<Wide>()()), (1, 2));
    assert_eq!((even::<Narrow>(2), even::<Wide>(2)), (3, 4));
    println!("{:?} {:?}", erased(&-1i8), erased(&255u8)); //> -1 255
    println!("{} {}", type_name::<u32>(), type_name::<i32>()); //> u32 i32
    assert_eq!([outline::<u32>(), outline::<NonZeroU32>(), outline::<[u16; 2]>()], [(8, 4), (4, 4), (6, 2)]);
    assert!(same_variant(&true, &false) && !same_variant(&Some(()), &None));
    let count = Cell::new(1);
    discard(Adds(&count));
    discard(Doubles(&count));
    assert_eq!(count.get(), 8);
}
