//! What the test files share. Each of them declares it as a module.

#![allow(dead_code)]

use std::cell::Cell;
use std::panic::{catch_unwind, AssertUnwindSafe};

/// A xorshift generator with a fixed seed.
pub struct Random(u64);

impl Random {
    pub fn new() -> Random {
        Random(0x2545_F491_4F6C_DD1D)
    }

    pub fn bits(&mut self) -> u64 {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 7;
        self.0 ^= self.0 << 17;
        self.0
    }

    pub fn below(&mut self, limit: usize) -> usize {
        (self.bits() % limit as u64) as usize
    }
}

/// The message of the panic that `action` must end in.
pub fn panic_message(action: &dyn Fn()) -> String {
    let payload = catch_unwind(AssertUnwindSafe(action)).expect_err("it should panic");
    match payload.downcast::<String>() {
        Ok(message) => *message,
        Err(payload) => payload.downcast_ref::<&str>().expect("the payload should be text").to_string(),
    }
}

/// A number that counts how many of its kind are alive.
pub struct Counted<'a>(pub usize, &'a Cell<isize>);

impl<'a> Counted<'a> {
    pub fn new(value: usize, alive: &'a Cell<isize>) -> Self {
        alive.set(alive.get() + 1);
        Counted(value, alive)
    }
}

impl Clone for Counted<'_> {
    fn clone(&self) -> Self {
        Counted::new(self.0, self.1)
    }
}

impl Drop for Counted<'_> {
    fn drop(&mut self) {
        self.1.set(self.1.get() - 1);
    }
}
