fn unused() {} //~ WARN function `unused` is never used
fn _spare() {}
#[allow(dead_code)]
fn kept() { helper() }
fn helper() {}

#[derive(Clone, Debug)]
struct Record {
    read: u8,
    written: u8, //~ WARN field `written` is never read
}

enum Mode {
    Built,
    Matched, //~ WARN variant `Matched` is never constructed
}

fn fallible() -> Result<(), ()> { Ok(()) }

fn main() {
    let mut record = Record { read: 1, written: 2 };
    record.written = record.read;
    match Mode::Built { Mode::Built | Mode::Matched => {} }
    fallible(); //~ WARN unused `Result` that must be used
    let _ = fallible();
    let _: (i8, u8) = (-128, 256); //~ overflowing_literals
    return;
    fallible().unwrap(); //~ WARN unreachable statement
}
