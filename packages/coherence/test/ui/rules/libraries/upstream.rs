#![feature(fundamental)]
pub trait Remote<T = ()> {}
pub trait Marker {}
pub struct Opaque<T>(pub T);
#[fundamental]
pub struct Clear<T>(pub T);
