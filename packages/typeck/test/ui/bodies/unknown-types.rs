fn variable() {
    let values = Vec::new(); //~ E0282
}

fn closure_parameter() {
    let length = |text| text.len(); //~ E0282
}

fn bounded() {
    let all = (1..3).collect(); //~ E0283
}

fn needs_copy<T: Copy>(_: u8, _: T) {}

fn blames_the_argument() {
    needs_copy(
        1,
        String::new(), //~ E0277
    );
}

fn main() {}
