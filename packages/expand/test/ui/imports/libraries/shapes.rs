pub trait Area {
    fn area(&self) -> u32;
}

pub struct Square(pub u32);

impl Area for Square {
    fn area(&self) -> u32 {
        self.0 * self.0
    }
}

#[macro_export]
macro_rules! square {
    ($side:expr) => {
        $crate::Square($side)
    };
}
