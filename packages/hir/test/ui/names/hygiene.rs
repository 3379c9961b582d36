macro_rules! double {
    ($e:expr) => {{
        let x = 2;
        x * $e
    }};
}

macro_rules! forever {
    ($body:expr) => {
        'outer: loop {
            $body
        }
    };
}

fn main() {
    let x = 10;
    println!("{}", double!(x)); //> 20

    macro_rules! first_x {
        () => {
            x
        };
    }
    let x = 11;
    println!("{} {}", first_x!(), x); //> 10 11

    'outer: for _ in 0..1 {
        forever!(break 'outer);
        println!("not reached");
    }
    println!("done"); //> done
}
