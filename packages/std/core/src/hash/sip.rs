//! SipHash, the keyed hash function of Aumasson and Bernstein.

#![allow(deprecated)]

use super::Hasher;
use crate::intrinsics::{read_via_copy, rotate_left, wrapping_add};

/// SipHash with one round for each word and three at the end, or else two and four.
#[derive(Debug, Clone, Copy)]
struct State<const IS_2_4: bool> {
    v0: u64,
    v1: u64,
    v2: u64,
    v3: u64,
    /// The `length % 8` bytes that do not fill a word yet.
    tail: u64,
    length: usize,
}

impl<const IS_2_4: bool> State<IS_2_4> {
    #[inline]
    const fn new(key0: u64, key1: u64) -> Self {
        State {
            v0: key0 ^ 0x736f_6d65_7073_6575,
            v1: key1 ^ 0x646f_7261_6e64_6f6d,
            v2: key0 ^ 0x6c79_6765_6e65_7261,
            v3: key1 ^ 0x7465_6462_7974_6573,
            tail: 0,
            length: 0,
        }
    }

    #[inline(always)]
    fn round(&mut self) {
        self.v0 = wrapping_add(self.v0, self.v1);
        self.v2 = wrapping_add(self.v2, self.v3);
        self.v1 = rotate_left(self.v1, 13) ^ self.v0;
        self.v3 = rotate_left(self.v3, 16) ^ self.v2;
        self.v2 = wrapping_add(self.v2, self.v1);
        self.v0 = wrapping_add(rotate_left(self.v0, 32), self.v3);
        self.v1 = rotate_left(self.v1, 17) ^ self.v2;
        self.v3 = rotate_left(self.v3, 21) ^ self.v0;
        self.v2 = rotate_left(self.v2, 32);
    }

    #[inline(always)]
    fn absorb(&mut self, word: u64) {
        self.v3 ^= word;
        self.round();
        if IS_2_4 {
            self.round();
        }
        self.v0 ^= word;
    }

    /// Appends the low `size` bytes of `value`, of which there are at most eight. The others must be zero.
    #[inline]
    fn push(&mut self, value: u64, size: usize) {
        let used = self.length & 7;
        self.length = wrapping_add(self.length, size);
        self.tail |= value << (8 * used);
        if used + size >= 8 {
            self.absorb(self.tail);
            self.tail = if used == 0 { 0 } else { value >> (64 - 8 * used) };
        }
    }

    fn write(&mut self, bytes: &[u8]) {
        let mut position = 0;
        while bytes.len() - position >= 8 {
            // SAFETY: eight bytes are left, and WebAssembly reads at any alignment.
            self.push(unsafe { read_via_copy(bytes.as_ptr().add(position) as *const u64) }, 8);
            position += 8;
        }
        let (mut rest, mut end) = (0u64, bytes.len());
        while end > position {
            end -= 1;
            rest = rest << 8 | bytes[end] as u64;
        }
        self.push(rest, bytes.len() - position);
    }

    #[inline]
    fn finish(mut self) -> u64 {
        self.absorb(self.tail | (self.length as u64) << 56);
        self.v2 ^= 0xFF;
        self.round();
        self.round();
        self.round();
        if IS_2_4 {
            self.round();
        }
        self.v0 ^ self.v1 ^ self.v2 ^ self.v3
    }
}

macro_rules! sip_hasher {
    ($(#[$attribute:meta])* $Name:ident $is_2_4:literal) => {
        $(#[$attribute])*
        #[derive(Debug, Clone)]
        pub struct $Name(State<$is_2_4>);

        impl $Name {
            /// A hasher whose keys are zero.
            #[inline]
            pub const fn new() -> $Name {
                $Name::new_with_keys(0, 0)
            }

            #[inline]
            pub const fn new_with_keys(key0: u64, key1: u64) -> $Name {
                $Name(State::new(key0, key1))
            }
        }

        impl Default for $Name {
            fn default() -> $Name {
                $Name::new()
            }
        }

        impl Hasher for $Name {
            #[inline]
            fn finish(&self) -> u64 {
                self.0.finish()
            }

            #[inline]
            fn write(&mut self, bytes: &[u8]) {
                self.0.write(bytes)
            }

            sip_hasher!(@integers write_u8 u8, write_u16 u16, write_u32 u32, write_u64 u64, write_usize usize);
        }
    };
    (@integers $($write:ident $T:ty),*) => {$(
        #[inline]
        fn $write(&mut self, value: $T) {
            self.0.push(value as u64, crate::intrinsics::size_of::<$T>())
        }
    )*};
}

sip_hasher! {
    /// SipHash-2-4.
    #[deprecated(note = "use `std::hash::DefaultHasher` instead")]
    SipHasher true
}

sip_hasher! {
    /// SipHash-1-3, the function of `std`'s `DefaultHasher`.
    #[doc(hidden)]
    SipHasher13 false
}
