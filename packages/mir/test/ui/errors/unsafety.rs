static mut COUNTER: u32 = 0;

union Bits {
    number: u32,
    ratio: f32,
}

#[repr(packed)]
struct Header {
    tag: u8,
    length: u32,
}

unsafe fn risky() {}

fn refused(pointer: *const u8, bits: Bits, header: Header) {
    risky(); //~ E0133
    let _ = *pointer; //~ E0133
    COUNTER += 1; //~ E0133
    let _ = || bits.ratio; //~ E0133
    let _ = &header.length; //~ E0793
}

fn allowed(mut bits: Bits, header: Header) {
    bits.number = 1;
    let _ = (&raw mut COUNTER, &raw const header.length, &header.tag);
    unsafe { (|| risky())() }
}

fn main() {}
