//@ library shapes.rs
fn main() {
    println!("{}", shapes::report(&'x')); //> copy 1 ()
}
