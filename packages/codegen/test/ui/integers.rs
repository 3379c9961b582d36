// Arithmetic at run time agrees with the interpreter's, for every width and sign.
use std::hint::black_box;

macro_rules! agree {
    ($($t:ident)*) => {$({
        const SAMPLES: [$t; 8] = [0, 1, 7, $t::MAX, $t::MIN, $t::MAX / 3, !2, 1 << ($t::BITS / 2)];
        const fn facts(a: $t, b: $t) -> [u128; 22] {
            let (sum, sum_wrapped) = a.overflowing_add(b);
            let (difference, difference_wrapped) = a.overflowing_sub(b);
            let (product, product_wrapped) = a.overflowing_mul(b);
            let divisor = if b == 0 { 3 } else { b };
            [
                sum as u128, sum_wrapped as u128,
                difference as u128, difference_wrapped as u128,
                product as u128, product_wrapped as u128,
                a.wrapping_div(divisor) as u128, a.wrapping_rem(divisor) as u128,
                a.wrapping_shl(b as u32) as u128, a.wrapping_shr(b as u32) as u128,
                a.rotate_left(b as u32) as u128, a.rotate_right(b as u32) as u128,
                a.leading_zeros() as u128, a.trailing_zeros() as u128, a.count_ones() as u128,
                a.swap_bytes() as u128, (a < b) as u128, (a >= b) as u128, (!a ^ b) as i8 as u128,
                (a as f32).to_bits() as u128, (a as f64).to_bits() as u128, (a as f64 * 1.5 - b as f64) as $t as u128,
            ]
        }
        static EXPECTED: [[u128; 22]; 64] = {
            let mut table = [[0; 22]; 64];
            let mut at = 0;
            while at < 64 {
                table[at] = facts(SAMPLES[at / 8], SAMPLES[at % 8]);
                at += 1;
            }
            table
        };
        for at in 0..64 {
            let (a, b) = black_box((SAMPLES[at / 8], SAMPLES[at % 8]));
            assert_eq!(facts(a, b), EXPECTED[at], "{} {a} {b}", stringify!($t));
        }
    })*};
}

fn main() {
    agree!(u8 i8 u16 i16 u32 i32 u64 i64 u128 i128);
    println!("{}", black_box(u128::MAX / 7) * 5 % 1_000_000_000_000_000_000_007);
    println!("{}", black_box(i128::MIN + 1) / -1_000_000_000_000);
    println!("{} {} {}", black_box(7.5f64) % -2.0, black_box(1e300f64) % 7.0, black_box(-5.25f32) % 0.5);
    println!("{} {} {}", black_box(f32::NAN) as i8, black_box(-1e9f64) as i16, black_box(1e40f64) as u128);
    for value in [0u64, 1 << 32, (1 << 32) + 1, u64::MAX] {
        let name = match value {
            0 => "zero",
            0x1_0000_0000 => "high",
            u64::MAX => "max",
            _ => "other",
        };
        println!("{name}");
    }
}
//> 329280450616658315865
//> 170141183460469231731687303
//> 1.5 1 -0.25
//> 0 -32768 340282366920938463463374607431768211455
//> zero
//> high
//> other
//> max
