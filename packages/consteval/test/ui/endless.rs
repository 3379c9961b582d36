const NEVER: u8 = loop {}; //~ ERROR `constEvalSteps` limit

fn main() {
    let _ = NEVER;
}
