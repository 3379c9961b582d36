//! SipHash, the keyed hash function of Aumasson and Bernstein.

#![allow(deprecated)]

use super::Hasher;
use crate::intrinsics::{read_via_copy, rotate_left, wrapping_add};

/// SipHash with `C` rounds for each word and `D` at the end.
#[derive(Debug, Clone, Copy)]
struct State<const C: usize, const D: usize> {
    v0: u64,
    v1: u64,
    v2: u64,
    v3: u64,
    /// The `length % 8` bytes that do not fill a word yet.
    tail: u64,
    length: usize,
}

impl<const C: usize, const D: usize> State<C, D> {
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

    #[inline]
    fn rounds(&mut self, mut count: usize) {
        let State { mut v0, mut v1, mut v2, mut v3, .. } = *self;
        while count > 0 {
            v0 = wrapping_add(v0, v1);
            v2 = wrapping_add(v2, v3);
            v1 = rotate_left(v1, 13) ^ v0;
            v3 = rotate_left(v3, 16) ^ v2;
            v2 = wrapping_add(v2, v1);
            v0 = wrapping_add(rotate_left(v0, 32), v3);
            v1 = rotate_left(v1, 17) ^ v2;
            v3 = rotate_left(v3, 21) ^ v0;
            v2 = rotate_left(v2, 32);
            count -= 1;
        }
        (self.v0, self.v1, self.v2, self.v3) = (v0, v1, v2, v3);
    }

    #[inline]
    fn absorb(&mut self, word: u64) {
        self.v3 ^= word;
        self.rounds(C);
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

    fn finish(mut self) -> u64 {
        self.absorb(self.tail | (self.length as u64) << 56);
        self.v2 ^= 0xFF;
        self.rounds(D);
        self.v0 ^ self.v1 ^ self.v2 ^ self.v3
    }
}

macro_rules! sip_hasher {
    ($(#[$attribute:meta])* $Name:ident $c:literal $d:literal) => {
        $(#[$attribute])*
        #[derive(Debug, Clone)]
        pub struct $Name(State<$c, $d>);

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
    SipHasher 2 4
}

sip_hasher! {
    /// SipHash-1-3, the function of `std`'s `DefaultHasher`.
    #[doc(hidden)]
    SipHasher13 1 3
}
