trait Device {
    const ID: u8;
    type Event: Copy;
    fn open();
    fn close(&self);
    fn read(&self, count: usize);
    fn write(&self, byte: u8);
    fn map<T>(&self, value: T);
    fn send<T>(&self, value: T);
    fn borrow<'a>(&self, text: &'a str);
    fn keep(&self, text: &str);
    fn general(&self, text: &'static str);
}

impl Device for u8 {
    const ID: u16 = 0; //~ E0326
    type Event = String; //~ E0277
    fn open(&self) {} //~ E0185
    fn close() {} //~ E0186
    fn read(&self) {} //~ E0050
    fn write(&self, _: i8) {} //~ E0053
    fn map(&self, _: u8) {} //~ E0049
    fn send<T: Copy>(&self, _: T) {} //~ E0276
    fn borrow<'a: 'a>(&self, _: &'a str) {} //~ E0195
    fn keep(&self, _: &'static str) {} //~ E0308
    fn general(&self, _: &str) {}
}

impl Device for u16 {} //~ E0046

fn main() {}
