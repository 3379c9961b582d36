//@ library aliases.rs
fn pick<'a>(_: aliases::Ignores<'a>) -> &'a u8 {
    &7
}

fn main() {
    println!("{}", pick(())); //> 7
}
