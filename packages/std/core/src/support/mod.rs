//! What a compiled program needs beyond WebAssembly's instructions: a heap, unwinding, and arithmetic that codegen calls.

mod float;
pub mod heap;
pub(crate) mod unwind;
mod wide;
