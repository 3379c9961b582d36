macro_rules! double {
    ($e:expr) => {
        $e * 2
    };
}

macro_rules! shadow {
    ($e:expr) => {{
        let x = 10;
        x + $e
    }};
}

macro_rules! define_getter {
    ($name:ident, $value:expr) => {
        macro_rules! $name {
            ($offset:expr) => {
                $value + $offset
            };
        }
    };
}

macro_rules! kind {
    (1) => {
        "token"
    };
    ($e:expr) => {
        "expression"
    };
}

macro_rules! forward {
    ($e:expr) => {
        kind!($e)
    };
}

define_getter!(seven_plus, 7);

fn main() {
    let x = 1;
    println!("{} {} {}", double!(1 + 2), shadow!(x), seven_plus!(x)); //> 6 11 8
    println!("{} {}", kind!(1), forward!(1)); //> token expression
}
