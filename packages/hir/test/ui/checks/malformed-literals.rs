#[cfg(any())]
const REMOVED: (u8, &str, u128) = (1px, "a"b, 0x1_0000_0000_0000_0000_0000_0000_0000_0000);

const WIDTH: u8 = 1px; //~ ERROR invalid suffix `px`
const HUGE: u128 = 0x1_0000_0000_0000_0000_0000_0000_0000_0000; //~ ERROR too large
const JOINED: &str = concat!("a"b); //~ ERROR suffixes on string literals are invalid

#[must_use = "reason"x] //~ ERROR suffixes on string literals are invalid
pub fn is_one(value: u8) -> bool {
    matches!(value, 1u7) //~ ERROR invalid width `7`
}
