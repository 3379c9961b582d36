//@ edition 2018
fn main() {
    let point = (1u64, 2u64);
    let whole = move || point.0;
    println!("{}", std::mem::size_of_val(&whole)); //> 16
    let sum: i32 = [1, 2].into_iter().map(|n| *n).sum();
    println!("{}", sum); //> 3
}
