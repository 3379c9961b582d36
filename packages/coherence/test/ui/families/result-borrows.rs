#![feature(fn_specialization)]
fn same<T>(value: &T) -> &T { value }
fn same(value: &u8) -> &u8 { value }
fn main() {
    let kept;
    {
        let short = 1u8;
        kept = same(&short); //~ E0597
    }
    println!("{kept}");
}
