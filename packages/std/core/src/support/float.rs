//! The float remainder, and casts between floats and 128-bit integers. An `f32` operand arrives as an exact `f64`.

use super::wide::magnitude;
use crate::intrinsics::{ctlz, float_abs, float_copysign, transmute, wrapping_shl, wrapping_shr, wrapping_sub};

const FRACTION_BITS: u32 = 52;
const HIDDEN_BIT: u64 = 0x0010_0000_0000_0000;
/// The exponent field of a float whose integer significand counts in ones.
const UNIT_EXPONENT: u32 = 1075;

/// The integer significand and the exponent field of a finite float that is not negative.
fn split(value: f64) -> (u64, u32) {
    let bits: u64 = unsafe { transmute(value) };
    let exponent = wrapping_shr(bits, FRACTION_BITS) as u32;
    if exponent == 0 {
        (bits, 1)
    } else {
        (bits & (HIDDEN_BIT - 1) | HIDDEN_BIT, exponent)
    }
}

/// The power of two with this exponent field.
fn power_of_two(exponent: u32) -> f64 {
    unsafe { transmute(wrapping_shl(exponent as u64, FRACTION_BITS)) }
}

#[rustc_diagnostic_item = "support_f64_rem"]
pub fn f64_rem(a: f64, b: f64) -> f64 {
    if a - a != 0.0 || b != b || b == 0.0 {
        return (a * b) / (a * b);
    }
    if float_abs(a) < float_abs(b) {
        return a;
    }
    let (significand, mut exponent) = split(float_abs(a));
    let (divisor, divisor_exponent) = split(float_abs(b));
    let mut remainder = significand % divisor;
    while exponent > divisor_exponent {
        // A remainder has at most 53 bits, which leaves room for 11 more.
        let step = if exponent - divisor_exponent < 11 { exponent - divisor_exponent } else { 11 };
        remainder = wrapping_shl(remainder, step) % divisor;
        exponent = exponent - step;
    }
    float_copysign(remainder as f64 / HIDDEN_BIT as f64 * power_of_two(exponent), a)
}

/// The top 64 bits of `value` and their scale. The lowest bit stands for all below it, so they round as `value` does.
fn top_bits(value: u128) -> (u64, f64) {
    let shift = 64 - ctlz(wrapping_shr(value, 64) as u64);
    let top = wrapping_shr(value, shift);
    (top as u64 | (wrapping_shl(top, shift) != value) as u64, power_of_two(1023 + shift))
}

#[rustc_diagnostic_item = "support_u128_to_f64"]
pub fn u128_to_f64(value: u128) -> f64 {
    let (top, scale) = top_bits(value);
    top as f64 * scale
}

#[rustc_diagnostic_item = "support_u128_to_f32"]
pub fn u128_to_f32(value: u128) -> f32 {
    let (top, scale) = top_bits(value);
    top as f32 * scale as f32
}

#[rustc_diagnostic_item = "support_i128_to_f64"]
pub fn i128_to_f64(value: i128) -> f64 {
    let size = u128_to_f64(magnitude(value));
    if value < 0 {
        -size
    } else {
        size
    }
}

#[rustc_diagnostic_item = "support_i128_to_f32"]
pub fn i128_to_f32(value: i128) -> f32 {
    let size = u128_to_f32(magnitude(value));
    if value < 0 {
        -size
    } else {
        size
    }
}

#[rustc_diagnostic_item = "support_f64_to_u128"]
pub fn f64_to_u128(value: f64) -> u128 {
    if !(value >= power_of_two(1023 + 64)) {
        return value as u64 as u128;
    }
    if value >= power_of_two(1023 + 128) {
        return !0;
    }
    let (significand, exponent) = split(value);
    wrapping_shl(significand as u128, exponent - UNIT_EXPONENT)
}

#[rustc_diagnostic_item = "support_f64_to_i128"]
pub fn f64_to_i128(value: f64) -> i128 {
    let size = f64_to_u128(float_abs(value));
    let sign_bit = wrapping_shl(1u128, 127);
    if value < 0.0 {
        (if size > sign_bit { sign_bit } else { wrapping_sub(0, size) }) as i128
    } else {
        (if size < sign_bit { size } else { !sign_bit }) as i128
    }
}
