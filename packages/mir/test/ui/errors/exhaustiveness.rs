enum Void {}

enum Token {
    Word(&'static str),
    Number { value: u8, signed: bool },
    End,
}

fn tokens(token: Token) {
    match token { //~ ERROR `Token::Number { signed: false, .. }` not covered
        Token::Word(_) | Token::Number { signed: true, .. } | Token::End => {}
    }
}

fn numbers(byte: u8, size: usize) {
    match byte { //~ ERROR `10_u8..=19_u8` and `u8::MAX` not covered
        0..10 | 20..255 => {}
    }
    match size { //~ ERROR `usize::MAX..` not covered
        0..=usize::MAX => {}
    }
}

fn slices(values: &[bool]) {
    match values { //~ ERROR `&[false, .., false]` not covered
        [] | [_] | [true, ..] | [.., true] => {}
    }
}

fn guards(value: Option<u8>) {
    match value { //~ ERROR `Some(_)` not covered
        Some(n) if n > 1 => {}
        None => {}
    }
}

fn empty_types(owned: Result<u8, Void>, borrowed: &Result<u8, Void>) {
    let Ok(_) = owned;
    let Ok(_) = borrowed; //~ E0005
}

fn loops(values: [Option<u8>; 2]) {
    for Some(_) in values {} //~ E0005
}

fn main() {}
