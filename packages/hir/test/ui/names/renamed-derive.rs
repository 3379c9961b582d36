#[generate(Debug)]
#[derive(Default)]
struct Unit;

use derive as generate;

fn main() {
    println!("{:?}", Unit::default()); //> Unit
}
