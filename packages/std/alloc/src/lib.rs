//! Types that own memory on the heap.

#![no_std]
#![rustc_standard_library]

#[macro_use]
mod macros;
#[macro_use]
mod map_macros;
#[macro_use]
mod counted;

pub mod alloc;
pub mod borrow;
pub mod boxed;
mod buffer;
pub mod collections;
mod error;
pub mod ffi;
pub mod fmt;
pub mod rc;
pub mod slice;
pub mod str;
pub mod string;
pub mod sync;
pub mod task;
pub mod vec;
