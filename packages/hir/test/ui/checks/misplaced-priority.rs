#![feature(impl_priority)]

struct Meter;

#[priority = 2] //~ ERROR cannot be used on inherent impls
impl Meter {}

#[priority = 2]
impl Default for Meter {
    #[fallback] //~ ERROR cannot be used on methods
    fn default() -> Meter {
        Meter
    }
}
