use std::pin::{pin, Pin};

fn main() {
    let mut text = String::new();
    let forged = Pin { __pointer: &mut text }; //~ E0658
    let Pin { __pointer: _ } = forged; //~ E0658
    let pinned = pin!(1);
    println!("{}", pinned.__pointer); //~ E0658
    let _ = format_args!("").__template; //~ E0658
    let _ = std::fmt::Arguments::from_str(""); //~ E0658
    Vec::new().extend_one(1); //~ E0658
    let _ = std::path::Path::new("a").exists(); //~ ERROR not supported by Whittle: files
}
