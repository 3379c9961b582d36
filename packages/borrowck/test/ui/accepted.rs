use std::collections::HashMap;

struct Node {
    value: u32,
    next: Option<Box<Node>>,
}

fn last(mut cursor: &mut Option<Box<Node>>) -> &mut Option<Box<Node>> {
    while let Some(node) = cursor {
        cursor = &mut node.next;
    }
    cursor
}

fn implied<'a, 'b, T>(outer: &'a &'b T) -> &'a T {
    *outer
}

fn words<'a>(text: &'a str) -> impl Iterator<Item = &'a str> + 'a {
    text.split(' ').filter(|word| !word.is_empty())
}

fn main() {
    let mut list = None;
    for value in 1..=3 {
        *last(&mut list) = Some(Box::new(Node { value, next: None }));
    }
    let mut numbers = vec![list.map_or(0, |node| node.value) as usize];
    numbers.push(numbers.len());
    let first = &numbers[0];
    numbers.push(*first);

    let mut pair = (1, 2);
    let mut increase = || pair.0 += 1;
    pair.1 += 1;
    increase();

    // A vector's destructor does not look at the references in it.
    let mut counts = HashMap::new();
    let mut seen = Vec::new();
    let text = String::from("a b  a");
    for word in words(&text) {
        *counts.entry(word).or_insert(0) += 1;
        seen.push(word);
    }
    println!("{numbers:?} {pair:?} {} {}", counts["a"], implied(&&seen.len()));
}

//> [1, 1, 1] (2, 3) 2 3

struct Holder<'a>(&'a u8);

impl<'a> Holder<'a> {
    fn replace<T>(&mut self, _: T, with: &'a u8) {
        self.0 = with;
    }
}

fn written_arguments_leave_the_receiver_alone<'a, T>(holder: Holder<'a>, extra: T) {
    let local = 1;
    let mut shorter = holder;
    shorter.replace::<T>(extra, &local);
}
