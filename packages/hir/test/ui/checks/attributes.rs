#[inlined] //~ ERROR cannot find attribute `inlined`
fn misspelled() {}

#[inline] //~ ERROR cannot be used on structs
struct Misplaced;

#[inline(sometimes)] //~ E0539
fn malformed() {}

#[derive(Clone)] //~ E0774
fn not_a_type() {}

#[repr(u8)] //~ E0517
struct NotAnEnum;

#[repr(align(3))] //~ E0589
struct Uneven;

#[rustfmt::skip]
fn main() {}
