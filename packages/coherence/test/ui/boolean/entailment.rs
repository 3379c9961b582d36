#![feature(boolean_bounds, negative_impls)]
trait Base {}
trait Left: Base {}
trait Right: Base {}
trait Other {}
fn base<T: Base>() {}
fn right<T: Right>() {}
fn not_left<T: !Left>() {}
fn not_clone<T: !Clone>() {}
fn either_way<T: Left || Right>() { base::<T>() }
fn by_elimination<T: (Left || Right) + !Left>() { right::<T>() }
fn contrapositive<T: !Base>() { not_left::<T>() }
fn de_morgan<T: !(Left || Other)>() { not_left::<T>() }
fn by_negative_impl<T>() { not_clone::<&mut T>() }
fn too_weak<T: Left || Other>() { base::<T>() } //~ E0277
fn main() {}
