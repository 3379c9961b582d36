extern "C" {
    fn abs(value: i32) -> i32;
}

fn main() {
    unsafe { abs(-1) }; //~ ERROR the foreign function `abs`
}
