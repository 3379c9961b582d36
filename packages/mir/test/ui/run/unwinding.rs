//@ library noisy.rs
#![allow(unused)]

use noisy::Noisy;

struct Explosive;

impl Drop for Explosive {
    fn drop(&mut self) {
        fail();
    }
}

fn fail() -> Noisy {
    panic!("expected")
}

fn attempt(action: fn()) {
    assert!(std::panic::catch_unwind(action).is_err());
    println!();
}

fn main() {
    attempt(|| {
        let _outer = Noisy("outer");
        let _all = (Noisy("first"), Noisy("second"), fail());
    });
    attempt(|| {
        let _before = Noisy("before");
        let _bomb = Explosive;
        let _after = Noisy("after");
    });
    attempt(|| {
        let mut slot = (Some(Explosive), Noisy("old"));
        slot = (None, Noisy("new"));
    });
    attempt(|| {
        let triple = (Noisy("moved"), Explosive, Noisy("rest"));
        drop(triple.0);
    });
    attempt(|| {
        let _held = Noisy("held");
        let values = [1, 2, 3];
        let _ = values[values.len() + std::hint::black_box(0)] + 1;
    });
}

//> [second][first][outer]
//> [after][before]
//> [old][new]
//> [moved][rest]
//> [held]
