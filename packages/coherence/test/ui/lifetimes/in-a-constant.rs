#![feature(specialization)]
trait Slot { type Held; }
impl<T> Slot for T { default type Held = u8; }
impl Slot for &'static u8 { type Held = u64; }
const fn width<T>() -> usize { size_of::<<T as Slot>::Held>() }
const WIDTH: usize = width::<&'static u8>(); //~ W0007
fn main() { println!("{WIDTH}"); }
