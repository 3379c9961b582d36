fn pick<'a>(_: Ignores<'a>) -> &'a u8 {
    &7
}

type Ignores<'a> = ();

fn main() {
    println!("{}", pick(())); //> 7
}
