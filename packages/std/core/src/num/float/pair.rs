//! Numbers of about 106 bits, each the unevaluated sum of two `f64`s (Dekker's arithmetic).
//!
//! Operands must be finite and below 2^996.

/// `high + low`, where `high` is that sum rounded.
#[derive(Clone, Copy)]
pub(super) struct Pair {
    pub high: f64,
    pub low: f64,
}

impl Pair {
    pub const ONE: Pair = Pair::of(1.0);

    #[inline]
    pub const fn of(value: f64) -> Pair {
        Pair { high: value, low: 0.0 }
    }

    pub const fn ratio(numerator: f64, denominator: f64) -> Pair {
        Pair::of(numerator).div(Pair::of(denominator))
    }

    /// The exact sum.
    #[inline]
    pub const fn sum(a: f64, b: f64) -> Pair {
        let high = a + b;
        let from_b = high - a;
        Pair { high, low: (a - (high - from_b)) + (b - from_b) }
    }

    /// The exact sum, where `a` is the larger.
    #[inline]
    const fn ordered_sum(a: f64, b: f64) -> Pair {
        let high = a + b;
        Pair { high, low: b - (high - a) }
    }

    /// The exact product, from halves of 26 bits whose products are exact.
    #[inline]
    pub const fn product(a: f64, b: f64) -> Pair {
        const SPLITTER: f64 = 134217729.0;
        let (a_high, b_high) = (a * SPLITTER - (a * SPLITTER - a), b * SPLITTER - (b * SPLITTER - b));
        let (a_low, b_low) = (a - a_high, b - b_high);
        let high = a * b;
        Pair { high, low: ((a_high * b_high - high) + a_high * b_low + a_low * b_high) + a_low * b_low }
    }

    #[inline]
    pub const fn neg(self) -> Pair {
        Pair { high: -self.high, low: -self.low }
    }

    #[inline]
    pub const fn add(self, other: Pair) -> Pair {
        let sum = Pair::sum(self.high, other.high);
        Pair::sum(sum.high, sum.low + (self.low + other.low))
    }

    pub const fn sub(self, other: Pair) -> Pair {
        self.add(other.neg())
    }

    #[inline]
    pub const fn mul(self, other: Pair) -> Pair {
        let product = Pair::product(self.high, other.high);
        Pair::ordered_sum(product.high, product.low + (self.high * other.low + self.low * other.high))
    }

    pub const fn div(self, other: Pair) -> Pair {
        let estimate = self.high / other.high;
        Pair::ordered_sum(estimate, self.sub(other.mul(Pair::of(estimate))).high / other.high)
    }

    pub fn sqrt(self) -> Pair {
        let estimate = self.high.sqrt();
        if estimate == 0.0 {
            return self;
        }
        Pair::ordered_sum(estimate, self.sub(Pair::product(estimate, estimate)).high / (2.0 * estimate))
    }

    /// `self * 2^exponent`. This one works on all finite values.
    pub fn scale(self, exponent: i32) -> Pair {
        Pair { high: scale(self.high, exponent), low: scale(self.low, exponent) }
    }

    /// The polynomial with the coefficients of `head` and then of `tail`, whose terms are small enough for an `f64`.
    pub fn polynomial(self, mut head: &[Pair], mut tail: &[f64]) -> Pair {
        let mut small = 0.0;
        while let [rest @ .., coefficient] = tail {
            small = small * self.high + *coefficient;
            tail = rest;
        }
        let mut result = Pair::of(small);
        while let [rest @ .., coefficient] = head {
            // Each coefficient outweighs the terms after it, and the low parts need no tidying until the end.
            let product = Pair::product(result.high, self.high);
            let sum = Pair::ordered_sum(coefficient.high, product.high);
            let low = (product.low + coefficient.low) + (result.high * self.low + result.low * self.high);
            result = Pair { high: sum.high, low: sum.low + low };
            head = rest;
        }
        Pair::ordered_sum(result.high, result.low)
    }
}

/// `value * 2^exponent`, for an exponent within ±2044.
pub(super) fn scale(value: f64, exponent: i32) -> f64 {
    let power = |exponent: i32| f64::from_bits(((exponent + 1023) as u64) << 52);
    value * power(exponent >> 1) * power(exponent - (exponent >> 1))
}

/// The exponent of the leading bit of a finite value that is not zero.
pub(super) fn exponent_of(value: f64) -> i32 {
    let bits = value.abs().to_bits();
    match bits >> 52 {
        0 => -1011 - bits.leading_zeros() as i32,
        biased => biased as i32 - 1023,
    }
}
