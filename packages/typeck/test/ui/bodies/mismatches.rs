fn takes(_: u8, _: &str) {}

fn missing_tail() -> u8 { //~ E0308
    1;
}

fn missing_else(flag: bool) -> u8 {
    if flag { 1 } //~ E0317
}

fn bare_return() -> u8 {
    return; //~ E0069
}

fn branches(flag: bool) {
    let _ = if flag {
        1
    } else {
        "two" //~ E0308
    };
    let _ = match flag {
        true => 1,
        false => 'c', //~ E0308
    };
    let Some(_) = Some(1) else {}; //~ E0308
}

fn calls() {
    takes(1); //~ E0061
    takes(
        1,
        2, //~ E0308
    );
    let closure = |x: u8| x;
    closure(); //~ E0057
    5(); //~ E0618
}

fn main() {}
