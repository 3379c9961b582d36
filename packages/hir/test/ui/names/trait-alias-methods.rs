//@ library aliases.rs
#![feature(trait_alias)]

mod bounds {
    pub trait Loud {
        fn shout(&self) -> &'static str {
            "HEY"
        }
    }
    impl Loud for String {}

    pub trait Output = Loud + aliases::Sink;
}

use bounds::Output;

fn main() {
    let mut text = String::new();
    text.write_str("hey").unwrap();
    println!("{text} {}", text.shout()); //> hey HEY
}
