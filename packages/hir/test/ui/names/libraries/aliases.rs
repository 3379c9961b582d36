#![feature(trait_alias)]

pub trait Sink = std::fmt::Write;
