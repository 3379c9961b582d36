#![feature(fn_specialization)]
fn name<T>() {}
fn name<T, U>() {} //~ W0002

fn first<T>(_: Vec<T>) {}
fn first<T>(_: Option<T>) {}
fn differently() { first::<u8>(None) } //~ E0107

fn label<T: Copy>() {}
fn label<T: Default>() {}
fn tie() { label::<u8>() } //~ W0001
