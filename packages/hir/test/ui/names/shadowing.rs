use std::u8;

const LIMIT: u8 = 3;

fn main() {
    let value = || 1;
    {
        fn value() -> u8 {
            2
        }
        println!("{}", value()); //> 2
    }
    println!("{} {}", value(), u8::from(true)); //> 1 1
    match 4 {
        LIMIT => println!("limit"),
        other => println!("{other}"), //> 4
    }
}
