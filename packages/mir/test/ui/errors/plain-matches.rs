// Each match is close to one that needs no search.
#![deny(unreachable_patterns)]

enum Void {}

fn second_column_is_left(pair: (Option<u8>, Option<u8>)) {
    match pair { //~ E0004
        (Some(_), Some(_)) => {}
        (None, None) => {}
    }
}

fn only_guarded(value: Option<u8>) {
    match value { //~ E0004
        Some(number) if number > 0 => {}
        None => {}
    }
}

fn nothing_is_left(value: Option<u8>) {
    match value {
        Some(_) | None => {}
        _ => {} //~ unreachable_patterns
    }
}

fn variant_without_values(value: Result<u8, Void>) {
    match value {
        Ok(_) => {}
    }
}

fn repeated(value: &Option<u8>) {
    match value {
        None => {}
        None => {} //~ unreachable_patterns
        _ => {}
    }
}

fn main() {}
