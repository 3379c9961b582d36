//! The macros of `core`: those that are exported, and those that only this crate uses.

#[macro_use]
pub(crate) mod builtin;
pub(crate) mod derive;
#[macro_use]
mod assertions;
#[macro_use]
mod control;
#[macro_use]
mod internal;
