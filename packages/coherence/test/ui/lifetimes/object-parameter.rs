#![feature(fn_specialization)]
use std::fmt::Debug;
fn kind<T: ?Sized>(_: &T) -> &'static str { "any" }
fn kind(_: &dyn Debug) -> &'static str { "object" }

// The result would have to shorten the object's lifetime too.
fn keep<T: ?Sized>(value: &T) -> &T { value }
fn keep(value: &dyn Debug) -> &dyn Debug { value }

fn main() {
    let object: &dyn Debug = &1;
    kind(object);
    keep(object); //~ lifetime_dependent_specialization
}
