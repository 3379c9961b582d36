// Virtual calls and upcasts find the right supertrait, and a slot whose bounds fail is never instantiated.
use std::rc::Rc;

trait Named<T> {
    fn name(&self) -> &'static str;
}

trait Both: Named<u8> + Named<u16> {
    fn shared(self: Rc<Self>) -> u32;
    fn only_sized(&self) -> Self
    where
        Self: Sized + Clone,
    {
        self.clone()
    }
}

struct Value(u32);

impl Named<u8> for Value {
    fn name(&self) -> &'static str {
        "narrow"
    }
}

impl Named<u16> for Value {
    fn name(&self) -> &'static str {
        "wide"
    }
}

impl Both for Value {
    fn shared(self: Rc<Self>) -> u32 {
        self.0
    }
}

const CONSTANT: &dyn Named<u16> = &Value(0) as &dyn Both;

fn main() {
    let both: Rc<dyn Both> = Rc::new(Value(7));
    let narrow: &dyn Named<u8> = &*both;
    let through_pointer: fn(&(dyn Both + 'static)) -> &'static str = Named::<u16>::name;
    println!("{} {} {}", narrow.name(), through_pointer(&*both), CONSTANT.name());
    println!("{}", both.shared());
}
//> narrow wide wide
//> 7
