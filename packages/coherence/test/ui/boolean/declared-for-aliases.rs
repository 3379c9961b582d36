#![feature(boolean_bounds)]
trait Loud {}
impl Loud for u8 {}
fn quiet<T: !Loud>(_: T) {}

trait Source { type Item: !Loud; }
impl Source for () { type Item = u8; } //~ E0277
fn pass_on<S: Source>(item: S::Item) { quiet(item) }

fn honest() -> impl !Loud { 'x' }
fn lying() -> impl !Loud { 1u8 } //~ E0277
fn silent() -> impl Sized { 'x' }
fn callers() {
    quiet(honest());
    quiet(silent()); //~ E0277
}
