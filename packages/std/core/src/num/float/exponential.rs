//! Exponentials, logarithms, powers and the hyperbolic functions, from Taylor series on reduced arguments.

use super::constants::{ARTANH_HEAD, ARTANH_TAIL, EXP_HEAD, EXP_TAIL, LN_10, LN_2};
use super::pair::{exponent_of, scale, Pair};
use crate::f64::consts::SQRT_2;

/// Beyond this, `exp` overflows or underflows.
const EXP_LIMIT: f64 = 750.0;
/// Below this, `f(x)` rounds to `x` for the odd functions that start as `x` does.
pub(super) const TINY: f64 = 1e-9;
/// Beyond this, adding one to a square changes nothing that shows.
const HUGE: f64 = 1e20;

/// `(m, k)` such that `exp(x) = (1 + m) * 2^k`.
fn exp_parts(x: Pair) -> (Pair, i32) {
    let k = (x.high / LN_2.high).round_ties_even();
    let reduced = x.sub(LN_2.mul(Pair::of(k)));
    (reduced.polynomial(EXP_HEAD, EXP_TAIL).mul(reduced), k as i32)
}

/// `exp(x) * 2^shift`, rounded.
fn exp_scaled(x: Pair, shift: i32) -> f64 {
    let (m, k) = exp_parts(x);
    scale(m.add(Pair::ONE).high, k + shift)
}

/// `exp(x) - 1` for a moderate `x`.
fn exp_m1_pair(x: f64) -> Pair {
    let (m, k) = exp_parts(Pair::of(x));
    m.scale(k).add(Pair::sum(scale(1.0, k), -1.0))
}

/// The logarithm of a positive, finite number.
fn ln_pair(x: Pair) -> Pair {
    let mut k = exponent_of(x.high);
    k += (scale(x.high, -k) > SQRT_2) as i32;
    let reduced = x.scale(-k);
    // ln(m) = 2 artanh((m - 1) / (m + 1))
    let ratio = reduced.sub(Pair::ONE).div(reduced.add(Pair::ONE));
    let half = ratio.mul(ratio).polynomial(ARTANH_HEAD, ARTANH_TAIL).mul(ratio);
    half.add(half).add(LN_2.mul(Pair::of(k as f64)))
}

/// `exp(x * factor)`, for any `x`.
fn exp_of_product(x: f64, factor: Pair) -> f64 {
    match x * factor.high {
        estimate if estimate.abs() <= EXP_LIMIT => exp_scaled(factor.mul(Pair::of(x)), 0),
        estimate if estimate < 0.0 => 0.0,
        estimate => estimate * f64::INFINITY,
    }
}

pub(super) fn exp(x: f64) -> f64 {
    exp_of_product(x, Pair::ONE)
}

pub(super) fn exp2(x: f64) -> f64 {
    exp_of_product(x, LN_2)
}

pub(super) fn exp_m1(x: f64) -> f64 {
    match x.abs() {
        size if size < TINY * TINY => x,
        size if size < 60.0 => exp_m1_pair(x).high,
        _ => exp(x) - 1.0,
    }
}

/// The natural logarithm times `factor`.
fn logarithm(x: f64, factor: Pair) -> f64 {
    match x {
        0.0 => f64::NEG_INFINITY,
        f64::INFINITY => x,
        _ if x > 0.0 => ln_pair(Pair::of(x)).mul(factor).high,
        _ => f64::NAN,
    }
}

pub(super) fn ln(x: f64) -> f64 {
    logarithm(x, Pair::ONE)
}

pub(super) fn log2(x: f64) -> f64 {
    logarithm(x, const { Pair::ONE.div(LN_2) })
}

pub(super) fn log10(x: f64) -> f64 {
    logarithm(x, const { Pair::ONE.div(LN_10) })
}

pub(super) fn ln_1p(x: f64) -> f64 {
    if x.abs() < TINY * TINY {
        x
    } else if x > -1.0 && x < HUGE {
        ln_pair(Pair::sum(1.0, x)).high
    } else {
        ln(1.0 + x)
    }
}

pub(super) fn powf(base: f64, exponent: f64) -> f64 {
    if exponent == 0.0 || base == 1.0 {
        return 1.0;
    }
    let is_integer = exponent == exponent.trunc();
    if base.is_nan() || exponent.is_nan() || (base < 0.0 && base.is_finite() && !is_integer) {
        return f64::NAN;
    }
    let magnitude = match base.abs() {
        1.0 => 1.0,
        size @ (0.0 | f64::INFINITY) => {
            if exponent > 0.0 {
                size
            } else {
                1.0 / size
            }
        }
        size if exponent == 2.0 => size * size,
        size => exp_of_product(exponent, ln_pair(Pair::of(size))),
    };
    let is_odd = is_integer && exponent / 2.0 != (exponent / 2.0).trunc();
    if is_odd {
        magnitude.copysign(base)
    } else {
        magnitude
    }
}

pub(super) fn cbrt(x: f64) -> f64 {
    if x == 0.0 || !x.is_finite() {
        return x;
    }
    exp_scaled(ln_pair(Pair::of(x.abs())).div(Pair::of(3.0)), 0).copysign(x)
}

/// `exp(size) / 2` where `exp(-size)` is negligible beside it.
fn half_exp(size: f64) -> f64 {
    if size <= EXP_LIMIT {
        exp_scaled(Pair::of(size), -1)
    } else {
        size * f64::INFINITY
    }
}

pub(super) fn sinh(x: f64) -> f64 {
    let magnitude = match x.abs() {
        size if size < TINY => size,
        size if size < 30.0 => {
            let m = exp_m1_pair(size);
            0.5 * m.add(m.div(m.add(Pair::ONE))).high
        }
        size => half_exp(size),
    };
    magnitude.copysign(x)
}

pub(super) fn cosh(x: f64) -> f64 {
    if !(x.abs() < 30.0) {
        return half_exp(x.abs());
    }
    let power = exp_m1_pair(x.abs()).add(Pair::ONE);
    0.5 * power.add(Pair::ONE.div(power)).high
}

pub(super) fn tanh(x: f64) -> f64 {
    if !(x.abs() >= TINY) {
        return x;
    }
    let m = exp_m1_pair(2.0 * x.abs().min(30.0));
    m.div(m.add(Pair::of(2.0))).high.copysign(x)
}

/// `ln(x + sqrt(x * x + addend))` for a positive `x`.
fn inverse_hyperbolic(x: f64, addend: f64) -> f64 {
    if x < HUGE {
        ln_pair(Pair::product(x, x).add(Pair::of(addend)).sqrt().add(Pair::of(x))).high
    } else if x.is_finite() {
        ln_pair(Pair::of(x)).add(LN_2).high
    } else {
        x
    }
}

pub(super) fn asinh(x: f64) -> f64 {
    if x.abs() < TINY {
        x
    } else {
        inverse_hyperbolic(x.abs(), 1.0).copysign(x)
    }
}

pub(super) fn acosh(x: f64) -> f64 {
    if x < 1.0 {
        f64::NAN
    } else {
        inverse_hyperbolic(x, -1.0)
    }
}

pub(super) fn atanh(x: f64) -> f64 {
    match x.abs() {
        size if size < TINY => x,
        size if size < 1.0 => 0.5 * ln_pair(Pair::sum(1.0, x).div(Pair::sum(1.0, -x))).high,
        1.0 => f64::INFINITY.copysign(x),
        _ => f64::NAN,
    }
}
