//@ library noisy.rs
#![allow(unused)]

use noisy::Noisy;

enum Shape {
    Pair(Noisy, Noisy),
    One(Noisy),
}

fn conditional(moves: bool) {
    let pair = (Noisy("a"), Noisy("b"));
    let boxed = Box::new((Noisy("c"), Noisy("d")));
    let array = [Noisy("e"), Noisy("f"), Noisy("g"), Noisy("h")];
    let late;
    if moves {
        drop(pair.1);
        drop(boxed.0);
        let [_, _middle @ .., _] = array;
        late = Noisy("late");
    }
    print!("|");
}

fn variants(shape: Shape) {
    match shape {
        Shape::Pair(_, second) => drop(second),
        Shape::One(_) => {}
    }
    print!("|");
}

fn main() {
    for moves in [true, false] {
        conditional(moves);
        println!();
    }
    variants(Shape::Pair(Noisy("first"), Noisy("second")));
    variants(Shape::One(Noisy("one")));
    println!();
    for round in 0..3 {
        let sometimes;
        if round == 1 {
            sometimes = Noisy("once");
        }
        print!("{round}");
    }
    println!();
    {
        let pair = (Noisy("captured"), Noisy("left behind"));
        let closure = || {
            let (_taken, _) = pair;
        };
        drop(closure);
        print!("|");
    }
    println!();
    let mut refilled = Box::new(Noisy("taken"));
    drop(*refilled);
    *refilled = Noisy("refilled");
    drop(refilled);
    println!();
}

//> [b][c][f][g]|[late][h][e][d][a]
//> |[h][g][f][e][c][d][a][b]
//> [second]|[first]|[one]
//> 01[once]2
//> [captured]|[left behind]
//> [taken][refilled]
