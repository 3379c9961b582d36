// Functions, constructors, pointers and closures can all be called through the call traits and as pointers.
fn twice(value: u8) -> u8 {
    2 * value
}

fn by_value<T>(function: impl FnOnce(u8) -> T) -> T {
    function(1)
}

fn by_reference<T>(function: &dyn Fn(u8) -> T) -> T {
    function(2)
}

struct Loud;

impl Drop for Loud {
    fn drop(&mut self) {
        println!("dropped");
    }
}

fn main() {
    let pointer: fn(u8) -> u8 = twice;
    let from_closure: fn(u8) -> [u8; 40] = |value| [value; 40];
    println!("{} {} {:?}", by_value(twice), by_reference(&pointer), by_reference(&Some));
    println!("{}", by_value(from_closure).len());
    let loud = Loud;
    let keeps = move |value| (&loud, value).1;
    println!("{}", by_value(keeps));
    let text = String::from("cloned");
    let closure = move |count: u8| text.len() as u8 + count;
    println!("{} {}", by_value(closure.clone()), by_reference(&closure));
}
//> 2 4 Some(2)
//> 40
//> dropped
//> 1
//> 7 8
