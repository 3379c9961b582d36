#![feature(never_type)]

fn unread(pointer: *const !) -> u8 {
    unsafe { //~ E0308
        let _ = *pointer;
    }
}

fn read(pointer: *const !) -> u8 {
    unsafe {
        let _value = *pointer;
    }
}

fn main() {}
