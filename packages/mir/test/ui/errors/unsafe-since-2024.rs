//@ edition 2024
fn main() {
    unsafe { std::env::set_var("NAME", "value") };
    std::env::remove_var("NAME"); //~ E0133
}
