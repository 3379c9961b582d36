//! Integers and floats: arithmetic at the limits, parsing, and the maths functions.

mod support;

use std::f64::consts::{E, FRAC_PI_2, FRAC_PI_4, PI};
use std::hint::black_box;
use std::num::{IntErrorKind, NonZero, Saturating, Wrapping};
use std::time::Duration;

use support::{panic_message, Random};

#[test]
fn signed_bytes_agree_with_wider_arithmetic() {
    let fits = |wide: i32| i8::try_from(wide).ok();
    for a in i8::MIN..=i8::MAX {
        for b in i8::MIN..=i8::MAX {
            let (x, y) = (a as i32, b as i32);
            assert_eq!(a.checked_add(b), fits(x + y));
            assert_eq!(a.checked_add_unsigned(b as u8), fits(x + b as u8 as i32));
            assert_eq!(a.saturating_sub(b) as i32, (x - y).clamp(-128, 127));
            assert_eq!(a.saturating_mul(b) as i32, (x * y).clamp(-128, 127));
            assert_eq!(a.midpoint(b) as i32, (x + y) / 2);
            assert_eq!(a.abs_diff(b) as i32, (x - y).abs());
            if let (Some(quotient), Some(remainder)) = (a.checked_div_euclid(b), a.checked_rem_euclid(b)) {
                assert!(remainder >= 0 && quotient as i32 * y + remainder as i32 == x);
            }
        }
        for exponent in 0..5 {
            assert_eq!(a.checked_pow(exponent), fits((a as i32).pow(exponent)));
        }
    }
}

#[test]
fn unsigned_roots_logarithms_and_wide_products() {
    let mut random = Random::new();
    for _ in 0..2000 {
        let (a, b) = (random.bits() >> random.below(64), random.bits());
        let root = a.isqrt() as u128;
        assert!(root * root <= a as u128 && (root + 1) * (root + 1) > a as u128);
        assert_eq!(a.max(1).ilog10() as usize + 1, a.to_string().len());
        let wide = a as u128 * b as u128 + b as u128;
        assert_eq!(a.carrying_mul(b, b), (wide as u64, (wide >> 64) as u64));
    }
    assert_eq!(0b1101u8.reverse_bits(), 0b1011_0000);
    assert_eq!([0u8, 1, 5, 128, 129].map(u8::checked_next_power_of_two), [Some(1), Some(1), Some(8), Some(128), None]);
}

#[test]
fn library_arithmetic_panics_on_overflow() {
    assert_eq!(panic_message(&|| _ = black_box(16u8).pow(2)), "attempt to multiply with overflow");
    assert_eq!(panic_message(&|| _ = black_box(i8::MIN).abs()), "attempt to negate with overflow");
    assert_eq!(panic_message(&|| _ = [200u8, 100].iter().sum::<u8>()), "attempt to add with overflow");
}

#[test]
fn integer_parsing_names_the_fault() {
    let fault = |text: &str| text.parse::<i8>().unwrap_err().kind().clone();
    assert_eq!(("-128".parse(), "+127".parse()), (Ok(i8::MIN), Ok(i8::MAX)));
    assert_eq!(
        ["", "-", "1x", "128", "-129"].map(fault),
        [
            IntErrorKind::Empty,
            IntErrorKind::InvalidDigit,
            IntErrorKind::InvalidDigit,
            IntErrorKind::PosOverflow,
            IntErrorKind::NegOverflow
        ]
    );
    assert_eq!(u128::from_str_radix(&"f".repeat(32), 16), Ok(u128::MAX));
}

#[test]
fn wrappers_change_the_operators() {
    assert_eq!(Wrapping(250u8) + Wrapping(10) << 9, Wrapping(8));
    assert_eq!(Saturating(250u8) * Saturating(2), Saturating(255));
    assert_eq!((NonZero::new(0u32), size_of::<Option<NonZero<u32>>>()), (None, 4));
    assert_eq!(7u32 / NonZero::new(2u32).unwrap(), 3);
}

#[test]
fn every_float_survives_printing_and_parsing() {
    let mut random = Random::new();
    for _ in 0..500 {
        let (double, single) = (f64::from_bits(random.bits()), f32::from_bits(random.bits() as u32));
        assert!(double.is_nan() || format!("{double:e}").parse() == Ok(double));
        assert!(single.is_nan() || format!("{single}").parse() == Ok(single));
    }
}

#[test]
fn float_parsing_rounds_halfway_cases_to_even() {
    assert_eq!("9007199254740993".parse(), Ok(9007199254740992.0f64));
    assert_eq!(format!("9007199254740993.{}1", "0".repeat(900)).parse(), Ok(9007199254740994.0f64));
    assert_eq!(("2.4703282292062327e-324".parse(), "2.4703282292062328e-324".parse()), (Ok(0.0f64), Ok(5e-324f64)));
    assert_eq!("1e999999999999999999999".parse(), Ok(f64::INFINITY));
    assert!([".", "1e", "e1", "1 ", "0x1"].iter().all(|text| text.parse::<f64>().is_err()));
}

#[test]
fn maths_functions_give_the_nearest_values() {
    assert_eq!((1f64.exp(), E.ln(), 1000f64.log10(), 1024f64.log2()), (E, 1.0, 3.0, 10.0));
    assert_eq!((3f64.powf(20.0), (-2f64).powf(3.0), 27f64.cbrt(), 3f64.hypot(4.0)), (3486784401.0, -8.0, 3.0, 5.0));
    assert_eq!((PI.sin(), PI.cos(), 1e22f64.sin()), (1.2246467991473532e-16, -1.0, -0.8522008497671888));
    assert_eq!((1f64.atan(), 1f64.asin(), 0f64.atan2(-1.0)), (FRAC_PI_4, FRAC_PI_2, PI));
    assert_eq!((1e-20f64.exp_m1(), 1e-20f64.ln_1p()), (1e-20, 1e-20));
    assert!((-1f64).ln().is_nan() && (-8f64).powf(0.5).is_nan() && 710f64.exp().is_infinite());
}

#[test]
fn inverse_functions_undo_each_other() {
    for step in 1..200 {
        let x = step as f64 / 201.0;
        for result in [x.sin().asin(), x.tan().atan(), x.sinh().asinh(), x.tanh().atanh(), x.ln().exp()] {
            assert!((result - x).abs() <= 4.0 * f64::EPSILON * x, "{result} for {x}");
        }
    }
}

#[test]
fn rounding_and_fused_multiplication() {
    assert_eq!([0.49999999999999994, 0.5, -2.5].map(f64::round), [0.0, 1.0, -3.0]);
    assert_eq!((1.0 + f64::EPSILON).mul_add(1.0 - f64::EPSILON, -1.0), -f64::EPSILON * f64::EPSILON);
    assert_eq!((1.0 + f32::EPSILON).mul_add(1.0 - f32::EPSILON, -1.0), -f32::EPSILON * f32::EPSILON);
    assert!((-0f64).total_cmp(&0.0).is_lt() && f64::NAN.max(1.0) == 1.0);
}

#[test]
fn durations_carry_and_print_in_their_unit() {
    let duration = Duration::from_millis(700) * 3 - Duration::from_secs_f64(0.6);
    assert_eq!((duration, Duration::MAX.checked_add(duration)), (Duration::new(0, 1_500_000_000), None));
    assert_eq!(format!("{duration:?} {:>8.1?}", duration / 1_000_000), "1.5s    1.5µs");
}
