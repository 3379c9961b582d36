// `#[track_caller]` sees through direct and virtual calls, and stops at a function pointer.
use std::panic::Location;

#[track_caller]
fn line() -> u32 {
    Location::caller().line()
}

trait Lines {
    #[track_caller]
    fn declared(&self) -> u32;
    fn undeclared(&self) -> u32;
}

impl Lines for () {
    fn declared(&self) -> u32 {
        line()
    }
    #[track_caller]
    fn undeclared(&self) -> u32 {
        line()
    }
}

fn main() {
    let object: &dyn Lines = &();
    let pointer: fn() -> u32 = line;
    println!("{} {} {}", line(), object.declared(), ().undeclared());
    println!("{} {}", pointer(), object.undeclared());
}
//> 28 28 28
//> 5 20
