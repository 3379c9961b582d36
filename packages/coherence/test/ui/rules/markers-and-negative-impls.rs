#![feature(marker_trait_attr, negative_impls, with_negative_coherence)]
#[marker]
trait Plain {}
impl<T: Copy> Plain for T {}
impl<T: Default> Plain for T {}
trait Share {}
impl<T: Clone> Share for T {}
impl<T> Share for &mut T {}
trait Either {}
impl<T: Copy> Either for T {}
impl !Either for u8 {} //~ E0751
fn need<T: Plain>() {}
fn main() { need::<u8>(); need::<String>(); }
