#![feature(fn_specialization, impl_priority)]
#[fallback]
fn apply<T, F: Fn(T) -> usize>(_: T, _: F) -> usize { 0 }
fn apply<T: Copy, F: Fn(T) -> usize>(value: T, f: F) -> usize { f(value) }
fn main() {
    println!("{}", apply("ab", |text| text.len())); //> 2
}
