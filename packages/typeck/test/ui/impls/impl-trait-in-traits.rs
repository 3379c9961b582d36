//@ library sources.rs
use sources::Source;
use std::fmt::Display;

struct Word(&'static str);

impl Source for Word {
    #[allow(refining_impl_trait)]
    fn items(&self) -> Option<std::str::Chars<'_>> {
        Some(self.0.chars())
    }

    fn label<'b>(&self, prefix: &'b str) -> impl Display {
        prefix.len()
    }
}

fn show(source: impl Source) {
    let items: Vec<_> = source.items().unwrap().map(|item| item.to_string()).collect();
    println!("{}: {}", source.label("name"), items.join(" "));
}

fn main() {
    show(3u8);
    show(Word("hi"));
}
//> name: 0 1 2
//> 4: h i
