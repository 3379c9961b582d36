//@ library noisy.rs
//@ edition 2024
#![allow(unused)]

use noisy::Noisy;

fn tail() -> bool {
    let _local = Noisy("local");
    Noisy("tail").holds(true)
}

fn main() {
    tail();
    println!();
    if let Some(_) = Noisy("scrutinee").maybe(false) {
    } else {
        print!("else");
    }
    println!();
    for last in [true, false] {
        if let Some(_first) = Some(Noisy("bound"))
            && Noisy("plain").holds(true)
            && let Some(_) = Noisy("second").maybe(last)
        {
            print!("then");
        } else {
            print!("else");
        }
        println!();
    }
    for present in [true, false] {
        match Some(Noisy("arm")) {
            Some(_moved) if let Some(_) = Noisy("guard").maybe(present) => print!("taken"),
            _ => print!("skipped"),
        }
        println!();
    }
}

//> [tail][local]
//> [scrutinee]else
//> [plain]then[second][bound]
//> [plain][second][bound]else
//> taken[guard][arm]
//> [guard]skipped[arm]
