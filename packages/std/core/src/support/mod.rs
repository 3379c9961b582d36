//! What a compiled program needs beyond WebAssembly's instructions: a heap, and arithmetic that codegen calls.

mod float;
pub mod heap;
mod wide;
