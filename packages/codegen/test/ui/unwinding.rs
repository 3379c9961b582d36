// Values are dropped in order while a panic unwinds, also when a destructor is what panics.
use std::panic::catch_unwind;

#[derive(Debug)]
struct Noisy(u32);

impl Drop for Noisy {
    fn drop(&mut self) {
        print!("{} ", self.0);
        if self.0 == 13 {
            panic!("unlucky");
        }
    }
}

impl Clone for Noisy {
    fn clone(&self) -> Self {
        assert!(self.0 != 5);
        Noisy(self.0 + 100)
    }
}

struct CatchesWhileDropped;

impl Drop for CatchesWhileDropped {
    fn drop(&mut self) {
        print!("inner:{} ", catch_unwind(|| panic!()).is_err());
    }
}

fn descend(depth: u32) -> u32 {
    let _guard = (depth % 2 == 0).then(|| Noisy(depth));
    let padding = [depth; 64];
    10 / depth + descend(std::hint::black_box(&padding)[3] - 1)
}

fn attempt<T>(body: fn() -> T) {
    println!("{}", if catch_unwind(body).is_err() { "panicked" } else { "returned" });
}

fn main() {
    attempt(|| descend(4));
    attempt(|| drop([Noisy(1), Noisy(13), Noisy(2)]));
    attempt(|| drop((Noisy(13), Box::new(Noisy(3)) as Box<dyn std::fmt::Debug>)));
    attempt(|| drop((Noisy(4), Noisy(5)).clone()));
    attempt(|| {
        let _value = CatchesWhileDropped;
        [1, 2][std::hint::black_box(2)]
    });
    attempt(|| std::hint::black_box(i32::MIN) / -1);
    attempt(|| std::hint::black_box(200u8) + 55);
}
//> 0 2 4 panicked
//> 1 13 2 panicked
//> 13 3 panicked
//> 104 4 5 panicked
//> inner:true panicked
//> panicked
//> returned
