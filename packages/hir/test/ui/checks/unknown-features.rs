#![feature(specialisation)] //~ E0635
#![feature(Never)] //~ E0635
#![feature(iter_intersperse)] //~ unknown_features

fn main() {}
