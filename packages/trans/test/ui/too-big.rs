fn hold<T>() -> usize {
    size_of::<[T; 1 << 20]>() //~ ERROR too big for the target architecture
}

fn main() {
    hold::<[u64; 1 << 20]>();
}
