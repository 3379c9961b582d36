//@ library noisy.rs
#![allow(unused)]

use noisy::Noisy;

fn tail() -> bool {
    let _local = Noisy("local");
    Noisy("tail").holds(true)
}

fn parameters((_, _kept): (Noisy, Noisy), _: Noisy, _named: Noisy) {
    let _local = Noisy("local");
}

fn main() {
    tail();
    println!();
    parameters((Noisy("skipped"), Noisy("kept")), Noisy("wild"), Noisy("named"));
    println!();
    if Noisy("left").holds(true) && Noisy("right").holds(false) || Noisy("other").holds(true) {
        print!("then");
    }
    println!();
    if let Some(_) = Noisy("scrutinee").maybe(false) {
    } else {
        print!("else");
    }
    println!();
    match Noisy("matched").maybe(true) {
        Some(_) if Noisy("guard").holds(false) => {}
        _ => print!("arm"),
    }
    println!();
    {
        let _pair = (&Noisy("extended"), Some(&Noisy("in variant")), Noisy("not").holds(true));
        let _ = Noisy("at once");
        let ref _bound = Noisy("by ref").0;
        let _branch = if tail() { &Noisy("branch") } else { &Noisy("never") };
        print!("end");
    }
    println!();
    'outer: {
        let Some(_) = Noisy("let else").maybe(false) else {
            print!("else");
            break 'outer;
        };
    }
    println!();
    let mut slot = Noisy("old");
    slot = Noisy("new");
    let _empty = [Noisy("repeated"); 0];
    drop(slot);
    println!();
}

//> [local][tail]
//> [local][named][wild][kept][skipped]
//> [left][right][other]then
//> else[scrutinee]
//> [guard]arm[matched]
//> [not][at once][local][tail]end[branch][by ref][in variant][extended]
//> [let else]else
//> [old][repeated][new]
