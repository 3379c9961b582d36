//! Rust's standard library, for programs that have one thread and reach nothing but their standard streams,
//! arguments, environment, the clock and random numbers.

#![no_std]
#![rustc_standard_library]

#[macro_use]
extern crate alloc as alloc_crate;
extern crate self as std;

#[prelude_import]
#[allow(unused_imports)]
use prelude::rust_2021::*;

#[macro_use]
mod macros;

pub mod alloc;
pub mod ascii;
pub mod collections;
pub mod env;
pub mod ffi;
pub mod io;
pub mod panic;
pub mod path;
pub mod prelude;
pub mod process;
#[doc(hidden)]
pub mod rt;
pub mod sync;
#[doc(hidden)]
pub mod test_harness;
pub mod thread;
pub mod time;

#[doc(hidden)]
pub use core::{__panic_2021, const_format_args, format_args_nl, panicking};
pub use core::{
    any, array, cell, char, clone, cmp, convert, default, error, f32, f64, future, hint, i128, i16, i32, i64, i8,
    intrinsics, isize, iter, marker, mem, num, ops, option, pin, primitive, ptr, range, result, u128, u16, u32, u64,
    u8, usize,
};
pub use core::{
    assert, assert_eq, assert_ne, cfg, cfg_select, column, compile_error, concat, debug_assert, debug_assert_eq,
    debug_assert_ne, env, file, format_args, include, include_bytes, include_str, line, matches, module_path,
    option_env, r#try, stringify, todo, unimplemented, unreachable, write, writeln,
};

pub use alloc_crate::{borrow, boxed, fmt, format, rc, slice, str, string, vec};

/// Hashing.
pub mod hash {
    pub use core::hash::*;

    pub use crate::collections::hash_map::{DefaultHasher, RandomState};
}

/// The types through which futures are polled.
pub mod task {
    pub use core::task::*;

    pub use alloc_crate::task::*;
}

#[rustc_unsupported = "files"]
pub mod fs {}

#[rustc_unsupported = "the network"]
pub mod net {}

#[rustc_unsupported = "backtraces"]
pub mod backtrace {}

#[rustc_unsupported = "processor intrinsics and inline assembly"]
pub mod arch {}

/// What differs between operating systems.
pub mod os {
    /// The types of C.
    pub mod raw {
        pub use core::ffi::{
            c_char, c_double, c_float, c_int, c_long, c_longlong, c_schar, c_short, c_uchar, c_uint, c_ulong,
            c_ulonglong, c_ushort, c_void,
        };
    }
}
