use std::mem::transmute;

unsafe fn fine<T, U: ?Sized>(vector: Vec<T>, reference: &U, owned: Box<U>) {
    let _: Vec<(T, u8)> = transmute(vector);
    let _: *const U = transmute(reference);
    let _: Option<&U> = transmute(owned);
}

unsafe fn faulty<T, U: ?Sized>(value: T, reference: &U) {
    let _: u32 = transmute(0u8); //~ E0512
    let _: u32 = transmute(value); //~ E0512
    let _: usize = transmute(reference); //~ E0512
    let _: fn() = transmute(main); //~ E0591
}

fn main() {
    unsafe {
        fine(vec![0u8], "", "".into());
        faulty(0, "");
    }
}
