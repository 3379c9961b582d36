//@ library sorted.rs
use sorted::{large, Pass};
struct Local;
fn main() {
    let all: [&dyn Pass; 2] = [&1u8, &Local];
    println!("{} {} {}", all[0].how(), all[1].how(), large(Local)); //> value reference reference
}
