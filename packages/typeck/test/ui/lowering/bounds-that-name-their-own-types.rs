trait Halves: From<(Self::Item, Self::Item)> + Iterator {}

fn first_two<T: From<(T::Item, T::Item)> + Iterator>(mut items: T) -> Option<T> {
    Some(T::from((items.next()?, items.next()?)))
}

fn longest<I: IntoIterator<Item: AsRef<str>>>(words: I) -> usize {
    words.into_iter().map(|word| word.as_ref().len()).max().unwrap_or(0)
}

trait Bytes: Iterator<Item = u8> {}
impl<T: Iterator<Item = u8>> Bytes for T {}

fn total(bytes: &mut dyn Bytes) -> u8 {
    bytes.sum()
}

fn main() {
    println!("{} {}", longest(["a", "abc"]), total(&mut (1..4)));
}
//> 3 6
