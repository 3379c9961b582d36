#![feature(fn_specialization)]
fn same<T>(value: T) -> T { value }
fn same<T: Copy>(value: T) -> T { value }
fn keep(_: &'static u8) {}
fn keep(_: char) {}
fn for_any<F: Fn(&u8)>(_: F) {}

fn extends() { let _: fn(&u8) -> &'static u8 = same; } //~ ERROR
fn pointer() { let _: fn(&u8) = keep; } //~ ERROR
fn bound() { for_any(keep) } //~ ERROR
