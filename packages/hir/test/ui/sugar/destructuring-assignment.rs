struct Pair(u8, u8);
struct Named {
    left: u8,
    right: u8,
}

fn main() {
    let (mut a, mut b) = (1, 2);
    (a, b) = (b, a);
    println!("{a} {b}"); //> 2 1
    Pair(a, _) = Pair(3, 4);
    [.., b] = [5, 6];
    println!("{a} {b}"); //> 3 6
    let mut cells = [0; 2];
    Named { left: cells[1], right: cells[0] } = Named { left: 7, right: 8 };
    println!("{cells:?}"); //> [8, 7]
}
