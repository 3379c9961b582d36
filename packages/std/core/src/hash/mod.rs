//! Feeding values to hash functions.

mod sip;

use crate::marker::PhantomData;
use crate::{fmt, mem, slice};

#[allow(deprecated)]
pub use self::sip::{SipHasher, SipHasher13};
pub use crate::macros::derive::Hash;

/// Types that can be hashed. Equal values must feed the same data.
#[rustc_diagnostic_item = "Hash"]
pub trait Hash {
    fn hash<H: Hasher>(&self, state: &mut H);

    /// Hashes each of a run of values.
    fn hash_slice<H: Hasher>(values: &[Self], state: &mut H)
    where
        Self: Sized,
    {
        for value in values {
            value.hash(state);
        }
    }
}

macro_rules! integer_writes {
    ($($unsigned:ident $Unsigned:ty, $signed:ident $Signed:ty;)*) => {$(
        #[inline]
        fn $unsigned(&mut self, value: $Unsigned) {
            self.write(&value.to_ne_bytes())
        }

        #[inline]
        fn $signed(&mut self, value: $Signed) {
            self.$unsigned(value as $Unsigned)
        }
    )*};
}

/// The state of a hash function over a stream of bytes.
pub trait Hasher {
    /// The hash of what has been written so far.
    #[must_use]
    fn finish(&self) -> u64;

    fn write(&mut self, bytes: &[u8]);

    integer_writes! {
        write_u8 u8, write_i8 i8; write_u16 u16, write_i16 i16; write_u32 u32, write_i32 i32;
        write_u64 u64, write_i64 i64; write_u128 u128, write_i128 i128; write_usize usize, write_isize isize;
    }
}

macro_rules! integer_impls {
    ($($T:ident $write:ident)*) => {
        impl<H: Hasher + ?Sized> Hasher for &mut H {
            fn finish(&self) -> u64 {
                H::finish(self)
            }

            fn write(&mut self, bytes: &[u8]) {
                H::write(self, bytes)
            }

            $(fn $write(&mut self, value: $T) {
                H::$write(self, value)
            })*
        }

        $(impl Hash for $T {
            #[inline]
            fn hash<H: Hasher>(&self, state: &mut H) {
                state.$write(*self)
            }

            #[inline]
            fn hash_slice<H: Hasher>(values: &[$T], state: &mut H) {
                // SAFETY: integers have no padding.
                state.write(unsafe { slice::from_raw_parts(values.as_ptr() as *const u8, mem::size_of_val(values)) })
            }
        })*
    };
}

integer_impls! {
    u8 write_u8 u16 write_u16 u32 write_u32 u64 write_u64 u128 write_u128 usize write_usize
    i8 write_i8 i16 write_i16 i32 write_i32 i64 write_i64 i128 write_i128 isize write_isize
}

impl Hash for bool {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u8(*self as u8)
    }
}

impl Hash for char {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u32(*self as u32)
    }
}

impl Hash for str {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write(self.as_bytes());
        // A byte that UTF-8 never has keeps ("ab", "c") and ("a", "bc") apart.
        state.write_u8(0xFF)
    }
}

impl Hash for () {
    #[inline]
    fn hash<H: Hasher>(&self, _state: &mut H) {}
}

impl Hash for ! {
    fn hash<H: Hasher>(&self, _state: &mut H) {
        *self
    }
}

impl<T: Hash> Hash for [T] {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_usize(self.len());
        T::hash_slice(self, state)
    }
}

impl<T: ?Sized + Hash> Hash for &T {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        T::hash(&**self, state)
    }
}

impl<T: ?Sized + Hash> Hash for &mut T {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        T::hash(&**self, state)
    }
}

/// Makes hashers that all compute the same function.
pub trait BuildHasher {
    type Hasher: Hasher;

    fn build_hasher(&self) -> Self::Hasher;

    /// The hash of one value.
    #[inline]
    fn hash_one<T: Hash>(&self, value: T) -> u64
    where
        Self: Sized,
        Self::Hasher: Hasher,
    {
        let mut hasher = self.build_hasher();
        value.hash(&mut hasher);
        hasher.finish()
    }
}

/// Makes hashers with their `Default`.
pub struct BuildHasherDefault<H>(PhantomData<fn() -> H>);

impl<H> BuildHasherDefault<H> {
    pub const fn new() -> Self {
        BuildHasherDefault(PhantomData)
    }
}

impl<H: Default + Hasher> BuildHasher for BuildHasherDefault<H> {
    type Hasher = H;

    #[inline]
    fn build_hasher(&self) -> H {
        H::default()
    }
}

impl<H> Clone for BuildHasherDefault<H> {
    fn clone(&self) -> Self {
        Self::new()
    }
}

impl<H> Default for BuildHasherDefault<H> {
    fn default() -> Self {
        Self::new()
    }
}

impl<H> PartialEq for BuildHasherDefault<H> {
    fn eq(&self, _other: &Self) -> bool {
        true
    }
}

impl<H> Eq for BuildHasherDefault<H> {}

impl<H> fmt::Debug for BuildHasherDefault<H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("BuildHasherDefault")
    }
}
