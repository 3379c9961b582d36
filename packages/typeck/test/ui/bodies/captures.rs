use std::mem::size_of_val;

struct Noisy(&'static str);
impl Drop for Noisy {
    fn drop(&mut self) { println!("drop {}", self.0) }
}
struct Pair { left: Noisy, right: Noisy }

fn main() {
    let mut point = (1u64, 2u64);
    let mut shift = || point.0 += 1;
    point.1 = 5;
    shift();
    println!("{:?}", point); //> (2, 5)

    let moved = move || point.0;
    let ignoring = || { let _ = point; };
    println!("{} {}", size_of_val(&moved), size_of_val(&ignoring)); //> 8 0

    let pair = Pair { left: Noisy("left"), right: Noisy("right") };
    let consume = || drop(pair.left);
    consume(); //> drop left
    println!("{}", pair.right.0); //> right

    let mut total = 0;
    let target = &mut total;
    let mut outer = || { let mut inner = || *target += 2; inner(); inner(); };
    outer();
    println!("{}", total); //> 4
    //> drop right
}
