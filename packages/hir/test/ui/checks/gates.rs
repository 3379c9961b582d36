trait Named {
    type Name = u8; //~ E0658
}
auto trait Harmless {} //~ E0658

#[marker] //~ E0658
trait Tag {}

async fn later() {} //~ ERROR not supported by Whittle

fn main() {
    let _: Option<!> = None; //~ E0658
    let _: impl Copy = 1; //~ E0562
}
