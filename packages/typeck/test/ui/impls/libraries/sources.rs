use std::fmt::Display;

pub trait Source {
    fn items(&self) -> Option<impl Iterator<Item = impl Display>>;

    fn label<'a>(&self, prefix: &'a str) -> impl Display {
        prefix
    }
}

impl Source for u8 {
    fn items(&self) -> Option<impl Iterator<Item = impl Display>> {
        Some(0..*self)
    }
}
