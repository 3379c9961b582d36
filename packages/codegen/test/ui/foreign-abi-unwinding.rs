// A panic passes through `extern "C-unwind"`, and aborts at the edge of `extern "C"` after its locals are dropped.
//@ status 134
struct Noisy;

impl Drop for Noisy {
    fn drop(&mut self) {
        println!("dropped");
    }
}

extern "C-unwind" fn lets_through() {
    panic!()
}

extern "C" fn stops() {
    let _value = Noisy;
    lets_through();
}

fn main() {
    println!("{}", std::panic::catch_unwind(|| lets_through()).is_err());
    let _ = std::panic::catch_unwind(|| stops());
    println!("not reached");
}
//> true
//> dropped
