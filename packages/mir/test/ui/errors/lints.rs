fn main() {
    let unused = 1; //~ unused_variables
    let _ignored = 2;
    match std::hint::black_box(3_u8) {
        0..=9 => {}
        5 => {} //~ unreachable_patterns
        10 | 11 | 10 => {} //~ unreachable_patterns
        _ => {}
    }
    if let _always = 4 {} //~ irrefutable_let_patterns
    unsafe {} //~ unused_unsafe
}
