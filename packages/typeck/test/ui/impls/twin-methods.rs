// Only the second of two namesakes returns an `impl Trait`, and the impl is matched with the first.
trait Source {
    fn take(&self) -> u8 { 0 }
    fn take(&self) -> impl Clone; //~ E0428
}

impl Source for u16 { //~ E0046
    fn take(&self) -> u8 { 1 }
}

fn main() {}
