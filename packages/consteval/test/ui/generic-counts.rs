// The count of a repeat expression may mention parameters only where its value does not depend on them.
fn repeat<T, const N: usize>() {
    let _ = [0; N];
    let _ = [0; size_of::<*const T>()];
    let _ = [0; size_of::<T>()]; //~ ERROR depends on a generic parameter
}

fn main() {
    repeat::<u8, 1>();
}
