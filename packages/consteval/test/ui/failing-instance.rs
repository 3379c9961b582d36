// A constant must evaluate in every instance that names it, even where it is never read.
struct Small<T>(T);

impl<T> Small<T> {
    const CHECK: () = assert!(size_of::<T>() < 4, "too large"); //~ ERROR too large
}

fn accept<T>() {
    if false {
        Small::<T>::CHECK
    }
}

fn main() {
    accept::<u8>();
    accept::<u64>();
}
