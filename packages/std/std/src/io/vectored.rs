//! The buffers of reads and writes that take several at once.

use core::ops::{Deref, DerefMut};

macro_rules! io_slice {
    ($(#[$attribute:meta])* $Name:ident $split_off:ident $($mut:tt)?) => {
        $(#[$attribute])*
        pub struct $Name<'a>(&'a $($mut)? [u8]);

        impl<'a> $Name<'a> {
            /// Wraps a buffer.
            pub fn new(bytes: &'a $($mut)? [u8]) -> Self {
                $Name(bytes)
            }

            /// Leaves out the first `count` bytes.
            pub fn advance(&mut self, count: usize) {
                self.0.$split_off(..count).expect("advancing a buffer beyond its length");
            }

            /// Leaves out the first `count` bytes of several buffers, and the buffers that this empties.
            pub fn advance_slices(buffers: &mut &mut [Self], mut count: usize) {
                while let Some(rest) = buffers.first().and_then(|first| count.checked_sub(first.len())) {
                    buffers.split_off_first_mut();
                    count = rest;
                }
                match buffers.first_mut() {
                    Some(first) => first.advance(count),
                    None => assert!(count == 0, "advancing io slices beyond their length"),
                }
            }
        }

        impl Deref for $Name<'_> {
            type Target = [u8];

            fn deref(&self) -> &[u8] {
                self.0
            }
        }

        impl core::fmt::Debug for $Name<'_> {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                self.0.fmt(f)
            }
        }
    };
}

io_slice! {
    /// One buffer of `write_vectored`.
    #[derive(Clone, Copy)]
    IoSlice split_off
}

io_slice! {
    /// One buffer of `read_vectored`.
    IoSliceMut split_off_mut mut
}

impl DerefMut for IoSliceMut<'_> {
    fn deref_mut(&mut self) -> &mut [u8] {
        self.0
    }
}
