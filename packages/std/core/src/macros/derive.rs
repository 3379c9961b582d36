//! Declarations of the built-in derives and attribute macros.
//!
//! Each is declared under a name of its own and then renamed, so that importing it does not also import the trait.

#[rustc_builtin_macro(Clone)]
macro_rules! derive_clone {
    () => {};
}
pub use derive_clone as Clone;

#[rustc_builtin_macro(Copy)]
macro_rules! derive_copy {
    () => {};
}
pub use derive_copy as Copy;

#[rustc_builtin_macro(Debug)]
macro_rules! derive_debug {
    () => {};
}
pub use derive_debug as Debug;

#[rustc_builtin_macro(Default, attributes(default))]
macro_rules! derive_default {
    () => {};
}
pub use derive_default as Default;

#[rustc_builtin_macro(Eq)]
macro_rules! derive_eq {
    () => {};
}
pub use derive_eq as Eq;

#[rustc_builtin_macro(Hash)]
macro_rules! derive_hash {
    () => {};
}
pub use derive_hash as Hash;

#[rustc_builtin_macro(Ord)]
macro_rules! derive_ord {
    () => {};
}
pub use derive_ord as Ord;

#[rustc_builtin_macro(PartialEq)]
macro_rules! derive_partial_eq {
    () => {};
}
pub use derive_partial_eq as PartialEq;

#[rustc_builtin_macro(PartialOrd)]
macro_rules! derive_partial_ord {
    () => {};
}
pub use derive_partial_ord as PartialOrd;

#[rustc_builtin_macro(derive)]
macro_rules! attribute_derive {
    () => {};
}
pub use attribute_derive as derive;

#[rustc_builtin_macro(test)]
macro_rules! attribute_test {
    () => {};
}
pub use attribute_test as test;

#[rustc_builtin_macro(global_allocator)]
macro_rules! attribute_global_allocator {
    () => {};
}
pub use attribute_global_allocator as global_allocator;
