//! The default way to hash: SipHash 1-3 with random keys.

use core::fmt;
use core::hash::{BuildHasher, Hasher, SipHasher13};

/// Makes hashers whose keys an attacker cannot know.
#[derive(Clone)]
pub struct RandomState([u64; 2]);

impl RandomState {
    /// A state with keys of its own.
    pub fn new() -> RandomState {
        static mut KEYS: [u64; 2] = [0; 2];
        // SAFETY: there is one thread, and the keys have 16 bytes.
        unsafe {
            if KEYS[1] == 0 {
                core::intrinsics::wasi_random_get(&raw mut KEYS as *mut u8, 16);
            }
            KEYS[0] = KEYS[0].wrapping_add(1);
            RandomState(KEYS)
        }
    }
}

impl Default for RandomState {
    fn default() -> RandomState {
        RandomState::new()
    }
}

impl BuildHasher for RandomState {
    type Hasher = DefaultHasher;

    #[inline]
    fn build_hasher(&self) -> DefaultHasher {
        DefaultHasher(SipHasher13::new_with_keys(self.0[0], self.0[1]))
    }
}

impl fmt::Debug for RandomState {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("RandomState").finish_non_exhaustive()
    }
}

/// The hasher of `RandomState`.
#[derive(Clone, Debug)]
pub struct DefaultHasher(SipHasher13);

impl DefaultHasher {
    /// A hasher whose keys are zero, and so the same in every run.
    pub const fn new() -> DefaultHasher {
        DefaultHasher(SipHasher13::new_with_keys(0, 0))
    }
}

impl Default for DefaultHasher {
    fn default() -> DefaultHasher {
        DefaultHasher::new()
    }
}

macro_rules! forward_integers {
    ($($write:ident $T:ty),*) => {$(
        #[inline]
        fn $write(&mut self, value: $T) {
            self.0.$write(value)
        }
    )*};
}

impl Hasher for DefaultHasher {
    forward_integers!(write_u8 u8, write_u16 u16, write_u32 u32, write_u64 u64, write_usize usize);

    #[inline]
    fn write(&mut self, bytes: &[u8]) {
        self.0.write(bytes)
    }

    #[inline]
    fn finish(&self) -> u64 {
        self.0.finish()
    }
}
