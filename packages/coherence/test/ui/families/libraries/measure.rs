#![feature(fn_specialization)]
pub mod inner {
    pub fn count<I: Iterator>(items: I) -> (usize, &'static str) { (items.fold(0, |n, _| n + 1), "walked") }
    pub fn count<I: ExactSizeIterator>(items: I) -> (usize, &'static str) { (items.len(), "asked") }
}
pub use inner::count;
pub fn count_twice<I: Iterator + Clone>(items: I) -> &'static str { count(items.clone()); count(items).1 }
