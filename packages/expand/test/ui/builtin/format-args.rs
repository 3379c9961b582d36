fn noisy(value: u8) -> u8 {
    print!("<{value}>");
    value
}

fn main() {
    let (name, width) = ("crab", 6);
    println!("{name:-^width$}|{0:>4}|{0:#06x}|{{}}", 255); //> -crab-| 255|0x00ff|{}
    println!("{:.*} {:+.1e} {value:?}", 2, 1.0, 1500.0, value = name); //> 1.00 +1.5e3 "crab"
    println!("{1} {0} {1:b}", noisy(1), noisy(2)); //> <1><2>2 1 10
    println!(concat!("{}", 1, 'x', -2.5, true), line!()); //> 111x-2.5true
    println!("{}", stringify!(a + b.c(1,2))); //> a + b.c(1,2)
    println!("{} {}", cfg!(all(not(any()), true)), option_env!("NO_SUCH_VARIABLE").is_none()); //> true true
}
