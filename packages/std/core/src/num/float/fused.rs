//! Fused multiply-add, which WebAssembly lacks.

use super::pair::Pair;
use crate::num::decimal::{decode_f64, Format, Magnitude::Finite};

pub(super) const fn multiply_add_single(a: f32, b: f32, addend: f32) -> f32 {
    // The product is exact as an `f64`. Rounding the sum to an odd mantissa makes the second rounding the right one.
    let sum = Pair::sum(a as f64 * b as f64, addend as f64);
    if sum.high.is_finite() && sum.low != 0.0 && sum.high.to_bits() & 1 == 0 {
        (if sum.low > 0.0 { sum.high.next_up() } else { sum.high.next_down() }) as f32
    } else {
        sum.high as f32
    }
}

pub(super) const fn multiply_add_double(a: f64, b: f64, addend: f64) -> f64 {
    let (product, other) = match (decode_f64(a).magnitude, decode_f64(b).magnitude, decode_f64(addend).magnitude) {
        (Finite(x), Finite(y), Finite(z)) => (
            Term::new(x.mantissa as u128 * y.mantissa as u128, x.exponent + y.exponent, (a < 0.0) != (b < 0.0)),
            Term::new(z.mantissa as u128, z.exponent, addend < 0.0),
        ),
        (Finite(_), Finite(_), _) => return if addend == 0.0 { a * b } else { addend },
        _ => return a * b + addend,
    };
    let (large, small) = if product.is_above(&other) { (product, other) } else { (other, product) };
    let distance = (large.exponent - small.exponent) as u32;
    let aligned = small.mantissa.unbounded_shr(distance);
    let aligned = aligned | (aligned.unbounded_shl(distance) != small.mantissa) as u128;
    let sum = if large.is_negative == small.is_negative { large.mantissa + aligned } else { large.mantissa - aligned };
    if sum == 0 {
        return 0.0;
    }
    let shift = sum.leading_zeros();
    let mantissa = (sum << shift >> 64) as u64 | ((sum << shift) as u64 != 0) as u64;
    let bits = Format::DOUBLE.round(mantissa, large.exponent + 64 - shift as i32);
    f64::from_bits(bits | (large.is_negative as u64) << 63)
}

/// `±mantissa * 2^exponent`, with the leading bit at position 126 so that a sum cannot overflow.
struct Term {
    mantissa: u128,
    exponent: i32,
    is_negative: bool,
}

impl Term {
    const fn new(mantissa: u128, exponent: i32, is_negative: bool) -> Term {
        let shift = mantissa.leading_zeros() - 1;
        Term { mantissa: mantissa << shift, exponent: exponent - shift as i32, is_negative }
    }

    const fn is_above(&self, other: &Term) -> bool {
        self.exponent > other.exponent || (self.exponent == other.exponent && self.mantissa > other.mantissa)
    }
}
