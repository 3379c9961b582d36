struct Guarded(String);

impl Drop for Guarded {
    fn drop(&mut self) {}
}

fn twice(text: String) -> (String, String) {
    (text, text) //~ E0382
}

fn in_loop(text: String) {
    loop {
        drop(text); //~ ERROR use of moved value: `text`
    }
}

fn partly(pair: (String, String)) {
    drop(pair.0);
    drop(pair.1);
    let _whole = &pair; //~ ERROR borrow of partially moved value: `pair`
}

fn refilled(mut pair: (String, String)) {
    drop(pair.0);
    pair.0 = String::new();
    drop(pair);
}

fn matched_again(value: Option<String>) {
    if let Some(_text) = value {}
    if let None = value {} //~ E0382
}

fn by_closure(text: String) {
    let _closure = move || text.len();
    text.len(); //~ E0382
}

fn sometimes(condition: bool) -> u8 {
    let value;
    if condition {
        value = 1;
    }
    value //~ E0381
}

fn forbidden(borrowed: &Option<String>, list: [String; 2], index: usize, guarded: Guarded) {
    match *borrowed { //~ E0507
        Some(_text) => {}
        None => {}
    }
    drop(list[index]); //~ E0508
    drop(guarded.0); //~ E0509
}

fn main() {}
