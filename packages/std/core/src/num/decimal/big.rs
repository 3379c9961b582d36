//! Natural numbers of a few thousand bits, with just the operations that exact conversion needs.

use crate::cmp::Ordering::{self, Less};

/// Enough for the longest number that parsing keeps, scaled to the least float.
const WORDS: usize = 128;

pub(super) struct Big {
    /// The least significant first. Those from `len` on are zero, and the one before is not.
    words: [u32; WORDS],
    len: usize,
}

impl Big {
    pub fn new(value: u64) -> Big {
        let mut big = Big { words: [0; WORDS], len: (value != 0) as usize + (value >> 32 != 0) as usize };
        (big.words[0], big.words[1]) = (value as u32, (value >> 32) as u32);
        big
    }

    pub fn is_zero(&self) -> bool {
        self.len == 0
    }

    pub fn bit_len(&self) -> u32 {
        match self.len {
            0 => 0,
            len => 32 * len as u32 - self.words[len - 1].leading_zeros(),
        }
    }

    /// Computes `self * factor + addend`. The factor is not zero.
    pub fn multiply_add(&mut self, factor: u32, addend: u32) {
        let (mut carry, mut index) = (addend as u64, 0);
        while index < self.len || carry != 0 {
            carry += self.words[index] as u64 * factor as u64;
            self.words[index] = carry as u32;
            carry >>= 32;
            index += 1;
        }
        self.len = index;
    }

    pub fn multiply_by_power_of_two(&mut self, mut exponent: u32) {
        while exponent > 31 {
            self.multiply_add(1 << 31, 0);
            exponent -= 31;
        }
        self.multiply_add(1 << exponent, 0);
    }

    pub fn multiply_by_power_of_ten(&mut self, mut exponent: u32) {
        while exponent > 9 {
            self.multiply_add(1_000_000_000, 0);
            exponent -= 9;
        }
        self.multiply_add(10u32.pow(exponent), 0);
    }

    /// Compares `self + addend * times` with `other`.
    pub fn compare_sum(&self, addend: &Big, times: i64, other: &Big) -> Ordering {
        let (mut carry, mut any_bits, mut index) = (0i64, 0u32, 0);
        while index < self.len || index < addend.len || index < other.len {
            carry += self.words[index] as i64 + addend.words[index] as i64 * times - other.words[index] as i64;
            any_bits |= carry as u32;
            carry >>= 32;
            index += 1;
        }
        i64::cmp(&if carry == 0 { any_bits as i64 } else { carry }, &0)
    }

    pub fn compare(&self, other: &Big) -> Ordering {
        let mut index = if self.len > other.len { self.len } else { other.len };
        while index > 0 && self.words[index] == other.words[index] {
            index -= 1;
        }
        u32::cmp(&self.words[index], &other.words[index])
    }

    /// Leaves the remainder of a division whose quotient is small, and returns that.
    pub fn divide(&mut self, divisor: &Big) -> u8 {
        let mut quotient = 0;
        while !matches!(self.compare(divisor), Less) {
            let (mut borrow, mut index) = (0i64, 0);
            while index < self.len {
                borrow += self.words[index] as i64 - divisor.words[index] as i64;
                self.words[index] = borrow as u32;
                borrow >>= 32;
                index += 1;
            }
            while self.len > 0 && self.words[self.len - 1] == 0 {
                self.len -= 1;
            }
            quotient += 1;
        }
        quotient
    }
}
