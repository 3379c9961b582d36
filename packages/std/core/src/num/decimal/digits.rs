//! The decimal digits of a float, by the long division of Steele and White.
//!
//! Both generators fill a buffer with ASCII digits and return `(len, point)`, which stands for `0.DIGITS * 10^point`.

use super::big::Big;
use super::Finite;

/// More than any `f64` has significant digits.
pub(crate) const MAX_DIGITS: usize = 800;

/// Where `exact` stops.
#[derive(Clone, Copy)]
pub(crate) enum Cutoff {
    /// After so many significant digits.
    Digits(usize),
    /// After so many digits behind the decimal point.
    Fraction(usize),
}

/// A value as `remainder / divisor * 10^point`, where the fraction is at least a tenth and less than one.
struct Scaled {
    remainder: Big,
    divisor: Big,
    /// A quarter of the distance to the next float up, on the scale of `remainder`.
    quarter: Big,
    point: i32,
}

impl Scaled {
    fn new(value: Finite) -> Scaled {
        // 1292913986 / 2^32 is log10(2). The estimate from the leading bit is right or one too low.
        let leading = value.exponent + 63 - value.mantissa.leading_zeros() as i32;
        let point = ((leading as i64 * 1292913986) >> 32) as i32 + 1;
        let mut scaled =
            Scaled { remainder: Big::new(value.mantissa << 2), divisor: Big::new(4), quarter: Big::new(1), point };
        if value.exponent < 0 {
            scaled.divisor.multiply_by_power_of_two(-value.exponent as u32);
        } else {
            scaled.remainder.multiply_by_power_of_two(value.exponent as u32);
            scaled.quarter.multiply_by_power_of_two(value.exponent as u32);
        }
        if point < 0 {
            scaled.remainder.multiply_by_power_of_ten(-point as u32);
            scaled.quarter.multiply_by_power_of_ten(-point as u32);
        } else {
            scaled.divisor.multiply_by_power_of_ten(point as u32);
        }
        if scaled.remainder.compare(&scaled.divisor).is_ge() {
            scaled.divisor.multiply_add(10, 0);
            scaled.point += 1;
        }
        scaled
    }

    fn next_digit(&mut self) -> u8 {
        self.remainder.multiply_add(10, 0);
        b'0' + self.remainder.divide(&self.divisor)
    }

    /// How what is left compares with half a unit of the last digit.
    fn against_half(&self) -> crate::cmp::Ordering {
        self.remainder.compare_sum(&self.remainder, 1, &self.divisor)
    }

    fn finish(&self, digits: &mut [u8; MAX_DIGITS], mut len: usize, rounds_up: bool) -> (usize, i32) {
        let carried = rounds_up && increment(digits.split_at_mut(len).0);
        while len > 1 && digits[len - 1] == b'0' {
            len -= 1;
        }
        (len, self.point + carried as i32)
    }
}

/// The fewest digits that read back as the same float, and of those the nearest.
pub(crate) fn shortest(value: Finite, digits: &mut [u8; MAX_DIGITS]) -> (usize, i32) {
    let mut scaled = Scaled::new(value);
    // Reading rounds a tie to an even mantissa, so such a float owns the ends of its interval.
    let owns_ends = value.mantissa & 1 == 0;
    let zero = Big::new(0);
    let mut len = 0;
    loop {
        digits[len] = scaled.next_digit();
        scaled.quarter.multiply_add(10, 0);
        len += 1;
        let low = zero.compare_sum(&scaled.quarter, if value.is_lopsided { 1 } else { 2 }, &scaled.remainder);
        let high = scaled.remainder.compare_sum(&scaled.quarter, 2, &scaled.divisor);
        let may_round_down = low.is_gt() || (owns_ends && low.is_eq());
        let may_round_up = high.is_gt() || (owns_ends && high.is_eq());
        if may_round_down || may_round_up {
            return scaled.finish(digits, len, may_round_up && (!may_round_down || scaled.against_half().is_ge()));
        }
    }
}

/// The digits up to a cutoff, without trailing zeros, rounded to the nearest with ties to even.
pub(crate) fn exact(value: Finite, cutoff: Cutoff, digits: &mut [u8; MAX_DIGITS]) -> (usize, i32) {
    let mut scaled = Scaled::new(value);
    let wanted = match cutoff {
        Cutoff::Digits(count) => count as i32,
        Cutoff::Fraction(count) => count as i32 + scaled.point,
    };
    if wanted <= 0 {
        let rounds_up = wanted == 0 && scaled.against_half().is_gt();
        digits[0] = b'0' + rounds_up as u8;
        return (1, if rounds_up { scaled.point + 1 } else { 1 });
    }
    let mut len = 0;
    while len < wanted as usize && !scaled.remainder.is_zero() {
        digits[len] = scaled.next_digit();
        len += 1;
    }
    let rest = scaled.against_half();
    let rounds_up = rest.is_gt() || (rest.is_eq() && digits[len - 1] & 1 == 1);
    scaled.finish(digits, len, rounds_up)
}

/// Adds one to the last digit. If all were nines, they become a one and zeros, and the result is true.
pub(crate) fn increment(digits: &mut [u8]) -> bool {
    let mut index = digits.len();
    while index > 0 {
        index -= 1;
        if digits[index] != b'9' {
            digits[index] += 1;
            return false;
        }
        digits[index] = b'0';
    }
    digits[0] = b'1';
    true
}
