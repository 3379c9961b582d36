const DIVISOR: u32 = 0;

fn main() {
    let unknown = std::env::args().count() as u32;
    let most = u8::MAX;
    let _ = most + 1; //~ arithmetic_overflow
    let _ = unknown << 32; //~ arithmetic_overflow
    let _ = unknown / DIVISOR; //~ unconditional_panic
    let _ = [1, 2, 3][1 + 2]; //~ unconditional_panic
    if DIVISOR != 0 {
        let _ = unknown / DIVISOR;
    }
    let mut changed = 0;
    changed += unknown;
    let _ = 1 / changed;
}
