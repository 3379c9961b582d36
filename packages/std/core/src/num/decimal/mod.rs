//! Exact conversion between binary floating-point numbers and decimal digits.

mod big;
mod digits;
mod parse;

pub(crate) use self::digits::{exact, increment, shortest, Cutoff, MAX_DIGITS};

/// A float taken apart.
#[derive(Clone, Copy)]
pub(crate) struct Decoded {
    pub is_negative: bool,
    pub magnitude: Magnitude,
}

#[derive(Clone, Copy)]
pub(crate) enum Magnitude {
    Nan,
    Infinite,
    Zero,
    Finite(Finite),
}

/// `mantissa * 2^exponent`.
#[derive(Clone, Copy)]
pub(crate) struct Finite {
    pub mantissa: u64,
    pub exponent: i32,
    /// At a power of two, the next float down is half as far away as the next one up.
    is_lopsided: bool,
}

/// The widths of the fields of an IEEE 754 format.
#[derive(Clone, Copy)]
pub(crate) struct Format {
    fraction_bits: u32,
    exponent_bits: u32,
}

impl Format {
    pub const SINGLE: Format = Format { fraction_bits: 23, exponent_bits: 8 };
    pub const DOUBLE: Format = Format { fraction_bits: 52, exponent_bits: 11 };

    /// The bits of positive infinity.
    const fn infinity(self) -> u64 {
        ((1 << self.exponent_bits) - 1) << self.fraction_bits
    }

    /// The exponent of the least positive value.
    const fn least_exponent(self) -> i32 {
        2 - (1 << (self.exponent_bits - 1)) - self.fraction_bits as i32
    }

    const fn decode(self, bits: u64) -> Decoded {
        let fraction = bits & ((1 << self.fraction_bits) - 1);
        let biased = ((bits & self.infinity()) >> self.fraction_bits) as i32;
        let magnitude = if bits & self.infinity() == self.infinity() {
            if fraction == 0 {
                Magnitude::Infinite
            } else {
                Magnitude::Nan
            }
        } else if biased > 0 {
            let (mantissa, exponent) = (fraction | 1 << self.fraction_bits, self.least_exponent() + biased - 1);
            Magnitude::Finite(Finite { mantissa, exponent, is_lopsided: fraction == 0 && biased > 1 })
        } else if fraction > 0 {
            Magnitude::Finite(Finite { mantissa: fraction, exponent: self.least_exponent(), is_lopsided: false })
        } else {
            Magnitude::Zero
        };
        Decoded { is_negative: bits >> (self.fraction_bits + self.exponent_bits) != 0, magnitude }
    }

    /// The bits of the float nearest to `mantissa * 2^exponent`, with ties to even.
    ///
    /// The mantissa's top bit must be set, and its lowest must be if anything was cut off below it.
    pub const fn round(self, mantissa: u64, exponent: i32) -> u64 {
        let mut dropped = 63 - self.fraction_bits as i32;
        if exponent + dropped < self.least_exponent() {
            dropped = self.least_exponent() - exponent;
        }
        if dropped > 64 {
            return 0;
        }
        let (kept, rest) = (mantissa.unbounded_shr(dropped as u32), mantissa << (64 - dropped));
        let rounded = kept + (rest > 1 << 63 || (rest == 1 << 63 && kept & 1 == 1)) as u64;
        // The leading bit of a normal number adds the 1 that this is short of the biased exponent.
        let biased = (exponent + dropped - self.least_exponent()) as u64;
        if biased >= (1 << self.exponent_bits) - 2 {
            return self.infinity();
        }
        (biased << self.fraction_bits) + rounded
    }
}

pub(crate) const fn decode_f32(value: f32) -> Decoded {
    Format::SINGLE.decode(value.to_bits() as u64)
}

pub(crate) const fn decode_f64(value: f64) -> Decoded {
    Format::DOUBLE.decode(value.to_bits())
}
