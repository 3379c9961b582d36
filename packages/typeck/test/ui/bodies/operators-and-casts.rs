struct Plain;
enum Level { Low }

fn operators(mut plain: Plain, count: u32) {
    let _ = Plain + Plain; //~ E0369
    plain += 1; //~ E0368
    let _ = -count; //~ E0600
    let _ = *count; //~ E0614
    let _ = count[0]; //~ E0608
    let _ = count * 1.5; //~ E0277
    1 = 2; //~ E0070
    1 += 2; //~ E0067
}

fn casts(pointer: *const u8) {
    let _ = 1 as bool; //~ E0054
    let _ = 1u32 as char; //~ E0604
    let _ = Plain as u8; //~ E0605
    let _ = 1 as Level; //~ E0605
    let _ = &1u8 as u32; //~ E0606
    let _ = pointer as *const [u8]; //~ E0607
    let _ = Level::Low as i64;
}

fn main() {}
