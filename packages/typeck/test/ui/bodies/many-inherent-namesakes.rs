// With this many impls of one type, lookup goes through an index by shape.
struct Cell<T>(T);

macro_rules! widths {
    ($($ty:ty)*) => { $(impl Cell<$ty> { fn width(&self) -> usize { size_of::<$ty>() } })* };
}

widths!((u8, u8) [u16; 3] u8 u16 u32 u64 i8 i16 i64 bool char);

impl<T> Cell<Vec<T>> {
    fn width(&self) -> usize {
        self.0.len()
    }
}

fn _known() -> usize {
    Cell(1u16).width() + Box::new(Cell([0u16; 3])).width() + Cell(vec!['a']).width() + Cell::<char>::width(&Cell('a'))
}

fn _unknown() {
    Cell("text").width(); //~ E0599
    Cell(1).width(); //~ E0034
}

fn main() {}
