//! Declarations of the macros that the compiler expands itself. Their rules are never used.
//!
//! The compiler finds a macro by the argument of `rustc_builtin_macro`, or by its name where there is none.

/// Panics. Expands to `__panic_2015!` or `__panic_2021!`, by the edition of the caller.
#[macro_export]
#[rustc_builtin_macro(core_panic)]
macro_rules! panic {
    () => {};
}

/// Marks code that cannot be reached. Expands to `__unreachable_2015!` or `__unreachable_2021!`.
#[macro_export]
#[rustc_builtin_macro]
macro_rules! unreachable {
    () => {};
}

/// Panics unless a condition holds.
#[macro_export]
#[rustc_builtin_macro]
macro_rules! assert {
    () => {};
}

/// Tells whether a configuration predicate holds.
#[macro_export]
#[rustc_builtin_macro]
macro_rules! cfg {
    () => {};
}

/// Expands to the first arm whose configuration predicate holds.
#[macro_export]
#[rustc_builtin_macro]
macro_rules! cfg_select {
    () => {};
}

/// The column of the outermost macro call.
#[macro_export]
#[rustc_builtin_macro]
macro_rules! column {
    () => {};
}

/// Fails compilation with a message.
#[macro_export]
#[rustc_builtin_macro]
macro_rules! compile_error {
    () => {};
}

/// Joins literals into one string literal.
#[macro_export]
#[rustc_builtin_macro]
macro_rules! concat {
    () => {};
}

/// The value of an environment variable at compile time.
#[macro_export]
#[rustc_builtin_macro]
macro_rules! env {
    () => {};
}

/// The name of the file of the outermost macro call.
#[macro_export]
#[rustc_builtin_macro]
macro_rules! file {
    () => {};
}

/// Builds `fmt::Arguments` from a format string. `fmt::rt` describes the expansion.
#[macro_export]
#[rustc_builtin_macro]
macro_rules! format_args {
    () => {};
}

#[doc(hidden)]
#[macro_export]
#[rustc_builtin_macro]
macro_rules! const_format_args {
    () => {};
}

#[doc(hidden)]
#[macro_export]
#[rustc_builtin_macro]
macro_rules! format_args_nl {
    () => {};
}

/// Parses a file as an expression or as items.
#[macro_export]
#[rustc_builtin_macro]
macro_rules! include {
    () => {};
}

/// The contents of a file as a byte string.
#[macro_export]
#[rustc_builtin_macro]
macro_rules! include_bytes {
    () => {};
}

/// The contents of a file as a string.
#[macro_export]
#[rustc_builtin_macro]
macro_rules! include_str {
    () => {};
}

/// The line of the outermost macro call.
#[macro_export]
#[rustc_builtin_macro]
macro_rules! line {
    () => {};
}

/// The path of the current module.
#[macro_export]
#[rustc_builtin_macro]
macro_rules! module_path {
    () => {};
}

/// The value of an environment variable at compile time, if it is set.
#[macro_export]
#[rustc_builtin_macro]
macro_rules! option_env {
    () => {};
}

/// Turns tokens into a string literal.
#[macro_export]
#[rustc_builtin_macro]
macro_rules! stringify {
    () => {};
}

#[rustc_builtin_macro(offset_of)]
macro_rules! builtin_offset_of {
    () => {};
}
pub use builtin_offset_of as offset_of;
