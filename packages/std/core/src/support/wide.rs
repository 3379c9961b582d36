//! The wide integer operations that are too long to expand in place. They are written without themselves.

use crate::intrinsics::{
    ctlz, unchecked_div, unchecked_rem, wrapping_add, wrapping_mul, wrapping_shl, wrapping_shr, wrapping_sub,
};

const LOW_HALF: u64 = 0xffff_ffff;

#[inline]
fn high(value: u128) -> u64 {
    wrapping_shr(value, 64) as u64
}

#[inline]
fn join(high: u64, low: u64) -> u128 {
    wrapping_shl(high as u128, 64) | low as u128
}

pub(super) fn magnitude(value: i128) -> u128 {
    with_sign(value as u128, value < 0) as u128
}

fn with_sign(magnitude: u128, negative: bool) -> i128 {
    (if negative { wrapping_sub(0, magnitude) } else { magnitude }) as i128
}

#[inline(never)]
fn widening_mul(a: u64, b: u64) -> u128 {
    let (a_high, a_low) = (wrapping_shr(a, 32), a & LOW_HALF);
    let (b_high, b_low) = (wrapping_shr(b, 32), b & LOW_HALF);
    let first = wrapping_add(wrapping_mul(a_high, b_low), wrapping_shr(wrapping_mul(a_low, b_low), 32));
    let second = wrapping_add(wrapping_mul(a_low, b_high), first & LOW_HALF);
    let carried = wrapping_add(wrapping_shr(first, 32), wrapping_shr(second, 32));
    join(wrapping_add(wrapping_mul(a_high, b_high), carried), wrapping_mul(a, b))
}

#[rustc_diagnostic_item = "support_u64_mul_overflows"]
pub fn u64_mul_overflows(a: u64, b: u64) -> bool {
    a | b > LOW_HALF && high(widening_mul(a, b)) != 0
}

#[rustc_diagnostic_item = "support_i64_mul_overflows"]
pub fn i64_mul_overflows(a: i64, b: i64) -> bool {
    if a as i32 as i64 == a && b as i32 as i64 == b {
        return false;
    }
    let product = u128_mul(a as u128, b as u128) as i128;
    product as i64 as i128 != product
}

#[rustc_diagnostic_item = "support_u128_mul"]
pub fn u128_mul(a: u128, b: u128) -> u128 {
    let cross = wrapping_add(wrapping_mul(high(a), b as u64), wrapping_mul(a as u64, high(b)));
    wrapping_add(widening_mul(a as u64, b as u64), join(cross, 0))
}

#[rustc_diagnostic_item = "support_u128_mul_overflows"]
pub fn u128_mul_overflows(a: u128, b: u128) -> bool {
    if high(a) != 0 && high(b) != 0 {
        return true;
    }
    let cross = widening_mul(high(a), b as u64) | widening_mul(a as u64, high(b));
    high(wrapping_add(cross, high(widening_mul(a as u64, b as u64)) as u128)) != 0
}

#[rustc_diagnostic_item = "support_i128_mul_overflows"]
pub fn i128_mul_overflows(a: i128, b: i128) -> bool {
    let sign_bit = wrapping_shl(1u128, 127);
    let largest = if (a < 0) != (b < 0) { sign_bit } else { !sign_bit };
    u128_mul_overflows(magnitude(a), magnitude(b)) || u128_mul(magnitude(a), magnitude(b)) > largest
}

fn div_rem(dividend: u128, divisor: u128) -> (u128, u128) {
    if dividend < divisor {
        return (0, dividend);
    }
    if high(dividend) == 0 {
        let (a, b) = (dividend as u64, divisor as u64);
        return unsafe { (unchecked_div(a, b) as u128, unchecked_rem(a, b) as u128) };
    }
    if divisor <= LOW_HALF as u128 {
        return div_rem_by_digit(dividend, divisor as u64);
    }
    let mut shift = wrapping_sub(ctlz(divisor), ctlz(dividend));
    let mut quotient = 0u128;
    let mut remainder = dividend;
    loop {
        let part = wrapping_shl(divisor, shift);
        quotient = wrapping_shl(quotient, 1);
        if remainder >= part {
            remainder = wrapping_sub(remainder, part);
            quotient = quotient | 1;
        }
        if shift == 0 {
            return (quotient, remainder);
        }
        shift = wrapping_sub(shift, 1);
    }
}

/// Long division in base 2^32.
fn div_rem_by_digit(dividend: u128, divisor: u64) -> (u128, u128) {
    let mut quotient = 0u128;
    let mut remainder = 0u64;
    let mut shift = 128u32;
    while shift > 0 {
        shift = wrapping_sub(shift, 32);
        let part = wrapping_shl(remainder, 32) | (wrapping_shr(dividend, shift) as u64 & LOW_HALF);
        quotient = wrapping_shl(quotient, 32) | unsafe { unchecked_div(part, divisor) } as u128;
        remainder = unsafe { unchecked_rem(part, divisor) };
    }
    (quotient, remainder as u128)
}

#[rustc_diagnostic_item = "support_u128_div"]
pub fn u128_div(a: u128, b: u128) -> u128 {
    div_rem(a, b).0
}

#[rustc_diagnostic_item = "support_u128_rem"]
pub fn u128_rem(a: u128, b: u128) -> u128 {
    div_rem(a, b).1
}

#[rustc_diagnostic_item = "support_i128_div"]
pub fn i128_div(a: i128, b: i128) -> i128 {
    with_sign(div_rem(magnitude(a), magnitude(b)).0, (a < 0) != (b < 0))
}

#[rustc_diagnostic_item = "support_i128_rem"]
pub fn i128_rem(a: i128, b: i128) -> i128 {
    with_sign(div_rem(magnitude(a), magnitude(b)).1, a < 0)
}
