fn outside() {
    break; //~ E0268
}

fn across_a_closure() {
    'a: loop {
        || continue; //~ E0267
        || break 'a; //~ E0767
        break 'b; //~ E0426
    }
}

fn from_the_wrong_place() {
    for _ in 0..1 {
        'block: {
            break; //~ E0695
            continue 'block; //~ E0696
        }
        break 1; //~ E0571
    }
    while break {} //~ E0590
}

fn main() {}
