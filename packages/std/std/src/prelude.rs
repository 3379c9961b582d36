//! The names that are in scope everywhere, for each edition.

macro_rules! preludes {
    ($($edition:ident),*) => {$(
        /// The prelude of `core`, and the types that own memory.
        pub mod $edition {
            pub use core::prelude::$edition::*;

            pub use alloc_crate::borrow::ToOwned;
            pub use alloc_crate::boxed::Box;
            pub use alloc_crate::string::{String, ToString};
            pub use alloc_crate::vec::Vec;
        }
    )*};
}

preludes!(v1, rust_2015, rust_2018, rust_2021, rust_2024);
