#![feature(boolean_bounds)]
trait Lend<'a> {}
trait Give<'a> {}
trait Share<'a>: Lend<'a> {}
fn either<'a, T: Lend<'a> || Give<'a>>(_: &'a u8) {}
fn either_for_ever<T: Lend<'static> || Give<'static>>() {}
fn lend_for_ever<T: Lend<'static>>() {}

fn same<'a, T: Lend<'a> || Give<'a>>(value: &'a u8) { either::<T>(value) }
fn implied<T: Lend<'static> || Share<'static>>() { lend_for_ever::<T>() }
fn longer<'a, T: Lend<'a> || Give<'a>>() { either_for_ever::<T>() } //~ ERROR lifetime
fn longer_implied<'a, T: Lend<'a> || Share<'a>>() { lend_for_ever::<T>() } //~ ERROR lifetime
