use std::ops::{Deref, DerefMut, Index, IndexMut};
use std::rc::Rc;

struct Counter(u32);
impl Counter {
    fn bump(&mut self) { self.0 += 1 }
    fn name(&self) -> &'static str { "inherent" }
    fn shared(self: Rc<Self>) -> u32 { self.0 }
}

trait Named { fn name(&self) -> &'static str { "trait" } }
impl Named for Counter {}
trait ByValue: Sized { fn which(self) -> &'static str { "value" } }
impl ByValue for u8 {}
trait ByRef { fn which(&self) -> &'static str { "reference" } }
impl ByRef for u8 {}

struct Loud(Counter);
impl Deref for Loud {
    type Target = Counter;
    fn deref(&self) -> &Counter { println!("deref"); &self.0 }
}
impl DerefMut for Loud {
    fn deref_mut(&mut self) -> &mut Counter { println!("deref_mut"); &mut self.0 }
}

struct One(Loud);
impl Index<()> for One {
    type Output = Loud;
    fn index(&self, _: ()) -> &Loud { println!("index"); &self.0 }
}
impl IndexMut<()> for One {
    fn index_mut(&mut self, _: ()) -> &mut Loud { println!("index_mut"); &mut self.0 }
}

fn through_bound<T: Named>(value: &T) -> &'static str { value.name() }

fn main() {
    let counter = Counter(3);
    println!("{} {}", counter.name(), through_bound(&counter)); //> inherent trait
    println!("{} {}", 1u8.which(), (&1u8).which()); //> value reference
    println!("{}", Rc::new(counter).shared()); //> 3

    let mut one = One(Loud(Counter(0)));
    one[()].bump();
    //> index_mut
    //> deref_mut
    one[()].name();
    //> index
    //> deref

    let mut array = [3, 1, 2];
    array.sort();
    println!("{:?}", &array[1..]); //> [2, 3]
}
