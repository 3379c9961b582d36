//! The trigonometric functions and their inverses, from Taylor series on reduced arguments.

use super::constants::*;
use super::exponential::TINY;
use super::pair::{exponent_of, scale, Pair};

/// `(r, n)` such that `x = r + n * π/2` modulo a whole turn, with `r` within about ±π/4.
fn reduce(x: f64) -> (Pair, u32) {
    if x.abs() >= 1e9 {
        let (reduced, quarters) = reduce_large(x.abs());
        return if x < 0.0 { (reduced.neg(), quarters.wrapping_neg()) } else { (reduced, quarters) };
    }
    let n = (x / HALF_PI.high).round_ties_even();
    let reduced = Pair::of(x).sub(Pair::product(n, HALF_PI.high)).sub(Pair::product(n, HALF_PI.low));
    (reduced.sub(Pair::of(n * HALF_PI_REST)), n as i32 as u32)
}

/// The method of Payne and Hanek: multiplies by just those bits of 2/π that neither give whole turns nor vanish.
fn reduce_large(x: f64) -> (Pair, u32) {
    let mantissa = (x.to_bits() & ((1 << 52) - 1) | 1 << 52) as u128;
    // The table starts 64 bits before the binary point, and the window two bits before that of the product.
    let first_bit = (exponent_of(x) - 52 + 62) as usize;
    let window = |index: usize| {
        let both =
            (TWO_OVER_PI[first_bit / 64 + index] as u128) << 64 | TWO_OVER_PI[first_bit / 64 + index + 1] as u128;
        both << (first_bit % 64) >> 64
    };
    let product = ((mantissa * window(0)) << 64).wrapping_add(mantissa * window(1) + ((mantissa * window(2)) >> 64));
    let quarters = (product.wrapping_add(1 << 125) >> 126) as u32;
    let fraction = (product << 2) as i128 >> 2;
    let high = fraction as f64;
    (Pair::sum(high, (fraction - high as i128) as f64).scale(-126).mul(HALF_PI), quarters)
}

/// `sin(reduced + quarters * π/2)`.
fn sine(reduced: Pair, quarters: u32) -> Pair {
    let square = reduced.mul(reduced);
    let value = match quarters & 1 {
        0 => square.polynomial(SIN_HEAD, SIN_TAIL).mul(reduced),
        _ => square.polynomial(COS_HEAD, COS_TAIL),
    };
    if quarters & 2 == 0 {
        value
    } else {
        value.neg()
    }
}

pub(super) fn sin(x: f64) -> f64 {
    if x.abs() < TINY || !x.is_finite() {
        return if x.is_finite() { x } else { f64::NAN };
    }
    let (reduced, quarters) = reduce(x);
    sine(reduced, quarters).high
}

pub(super) fn cos(x: f64) -> f64 {
    if !x.is_finite() {
        return f64::NAN;
    }
    let (reduced, quarters) = reduce(x);
    sine(reduced, quarters.wrapping_add(1)).high
}

pub(super) fn tan(x: f64) -> f64 {
    if x.abs() < TINY || !x.is_finite() {
        return sin(x);
    }
    let (reduced, quarters) = reduce(x);
    sine(reduced, quarters).div(sine(reduced, quarters.wrapping_add(1))).high
}

/// The angle of a point in the upper half-plane, away from the origin.
fn angle(y: Pair, x: Pair) -> f64 {
    let width = if x.high < 0.0 { x.neg() } else { x };
    let is_steep = y.high > width.high;
    let slope = if is_steep { width.div(y) } else { y.div(width) };
    // atan(t) = atan(c) + atan((t - c) / (1 + t c)), with the nearest eighth as c.
    let eighths = (slope.high * 8.0).round_ties_even();
    let known = Pair::of(eighths / 8.0);
    let rest = slope.sub(known).div(slope.mul(known).add(Pair::ONE));
    let small =
        rest.mul(rest).neg().polynomial(ARTANH_HEAD, ARTANH_TAIL).mul(rest).add(ATAN_OF_EIGHTHS[eighths as usize]);
    let acute = if is_steep { HALF_PI.sub(small) } else { small };
    (if x.high < 0.0 { HALF_PI.add(HALF_PI).sub(acute) } else { acute }).high
}

pub(super) fn atan2(y: f64, x: f64) -> f64 {
    if y.is_nan() || x.is_nan() {
        return f64::NAN;
    }
    let (height, width) = (y.abs(), x.abs());
    let (height, width) = if height.is_infinite() || width.is_infinite() {
        (height.is_infinite() as u8 as f64, width.is_infinite() as u8 as f64)
    } else if height == 0.0 {
        (0.0, 1.0)
    } else if x > 0.0 && height < TINY * width {
        return y / x;
    } else {
        let shift = -exponent_of(height.max(width));
        (scale(height, shift), scale(width, shift))
    };
    angle(Pair::of(height), Pair::of(width.copysign(x))).copysign(y)
}

pub(super) fn atan(x: f64) -> f64 {
    atan2(x, 1.0)
}

/// `sqrt(1 - x * x)`.
fn other_leg(x: f64) -> Pair {
    Pair::sum(1.0, x).mul(Pair::sum(1.0, -x)).sqrt()
}

pub(super) fn asin(x: f64) -> f64 {
    match x.abs() {
        size if size < TINY => x,
        size if size <= 1.0 => angle(Pair::of(size), other_leg(x)).copysign(x),
        _ => f64::NAN,
    }
}

pub(super) fn acos(x: f64) -> f64 {
    if x.abs() <= 1.0 {
        angle(other_leg(x), Pair::of(x))
    } else {
        f64::NAN
    }
}

pub(super) fn hypot(x: f64, y: f64) -> f64 {
    if x.is_infinite() || y.is_infinite() {
        return f64::INFINITY;
    }
    if x == 0.0 || y == 0.0 || x.is_nan() || y.is_nan() {
        return x.abs() + y.abs();
    }
    let shift = exponent_of(x.abs().max(y.abs()));
    let (x, y) = (scale(x, -shift), scale(y, -shift));
    scale(Pair::product(x, x).add(Pair::product(y, y)).sqrt().high, shift)
}
