//! The constants and the Taylor coefficients of the elementary functions.

use super::pair::Pair;

pub const LN_2: Pair = Pair { high: 0.6931471805599453, low: 2.3190468138462996e-17 };
pub const LN_10: Pair = Pair { high: 2.302585092994046, low: -2.1707562233822494e-16 };
pub const HALF_PI: Pair = Pair { high: 1.5707963267948966, low: 6.123233995736766e-17 };
/// What `HALF_PI` is short of π/2.
pub const HALF_PI_REST: f64 = -1.4973849048591698e-33;

/// `(exp(x) - 1) / x` in powers of `x`.
pub const EXP_HEAD: &[Pair] = &[Pair::ONE, Pair::ratio(1.0, 2.0), Pair::ratio(1.0, 6.0), Pair::ratio(1.0, 24.0)];
#[rustfmt::skip]
pub const EXP_TAIL: &[f64] = &[
    1.0 / 120.0, 1.0 / 720.0, 1.0 / 5_040.0, 1.0 / 40_320.0, 1.0 / 362_880.0, 1.0 / 3_628_800.0, 1.0 / 39_916_800.0,
    1.0 / 479_001_600.0, 1.0 / 6_227_020_800.0, 1.0 / 87_178_291_200.0, 1.0 / 1_307_674_368_000.0,
    1.0 / 20_922_789_888_000.0, 1.0 / 355_687_428_096_000.0,
];

/// `artanh(x) / x` in powers of `x * x`, and so `atan(x) / x` in powers of `-x * x`.
pub const ARTANH_HEAD: &[Pair] = &[Pair::ONE, Pair::ratio(1.0, 3.0), Pair::ratio(1.0, 5.0), Pair::ratio(1.0, 7.0)];
#[rustfmt::skip]
pub const ARTANH_TAIL: &[f64] = &[
    1.0 / 9.0, 1.0 / 11.0, 1.0 / 13.0, 1.0 / 15.0, 1.0 / 17.0, 1.0 / 19.0, 1.0 / 21.0, 1.0 / 23.0, 1.0 / 25.0,
    1.0 / 27.0, 1.0 / 29.0,
];

/// `sin(x) / x` in powers of `x * x`.
pub const SIN_HEAD: &[Pair] = &[Pair::ONE, Pair::ratio(-1.0, 6.0), Pair::ratio(1.0, 120.0)];
#[rustfmt::skip]
pub const SIN_TAIL: &[f64] = &[
    -1.0 / 5_040.0, 1.0 / 362_880.0, -1.0 / 39_916_800.0, 1.0 / 6_227_020_800.0, -1.0 / 1_307_674_368_000.0,
    1.0 / 355_687_428_096_000.0, -1.0 / 121_645_100_408_832_000.0, 1.0 / 51_090_942_171_709_440_000.0,
];

/// `cos(x)` in powers of `x * x`.
pub const COS_HEAD: &[Pair] = &[Pair::ONE, Pair::ratio(-1.0, 2.0), Pair::ratio(1.0, 24.0), Pair::ratio(-1.0, 720.0)];
#[rustfmt::skip]
pub const COS_TAIL: &[f64] = &[
    1.0 / 40_320.0, -1.0 / 3_628_800.0, 1.0 / 479_001_600.0, -1.0 / 87_178_291_200.0, 1.0 / 20_922_789_888_000.0,
    -1.0 / 6_402_373_705_728_000.0, 1.0 / 2_432_902_008_176_640_000.0,
];

/// `atan(n / 8)`.
pub const ATAN_OF_EIGHTHS: &[Pair] = &[
    Pair { high: 0.0, low: 0.0 },
    Pair { high: 0.12435499454676144, low: -3.1253241424539383e-18 },
    Pair { high: 0.24497866312686414, low: 1.0698755618734451e-17 },
    Pair { high: 0.35877067027057225, low: -2.4623815582638635e-17 },
    Pair { high: 0.4636476090008061, low: 2.2698777452961687e-17 },
    Pair { high: 0.5585993153435624, low: -5.4556305485916264e-18 },
    Pair { high: 0.6435011087932844, low: 1.5834785051444286e-17 },
    Pair { high: 0.7188299996216245, low: -2.1478388444456983e-17 },
    Pair { high: 0.7853981633974483, low: 3.061616997868383e-17 },
];

/// The bits of 2/π, starting with one word before the binary point.
#[rustfmt::skip]
pub const TWO_OVER_PI: &[u64] = &[
    0x0000000000000000, 0xA2F9836E4E441529, 0xFC2757D1F534DDC0, 0xDB6295993C439041, 0xFE5163ABDEBBC561,
    0xB7246E3A424DD2E0, 0x06492EEA09D1921C, 0xFE1DEB1CB129A73E, 0xE88235F52EBB4484, 0xE99C7026B45F7E41,
    0x3991D639835339F4, 0x9C845F8BBDF9283B, 0x1FF897FFDE05980F, 0xEF2F118B5A0A6D1F, 0x6D367ECF27CB09B7,
    0x4F463F669E5FEA2D, 0x7527BAC7EBE5F17B, 0x3D0739F78A5292EA, 0x6BFB5FB11F8D5D08, 0x56033046FC7B6BAB,
    0xF0CFBC209AF4361D,
];
