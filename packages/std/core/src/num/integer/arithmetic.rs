//! The arithmetic methods that signed and unsigned integers define alike.

macro_rules! arithmetic_methods {
    ($Unsigned:ident) => {
        methods! {
            fn wrapping_add(self, other: Self) -> Self = intrinsics::wrapping_add(self, other);
            fn wrapping_sub(self, other: Self) -> Self = intrinsics::wrapping_sub(self, other);
            fn wrapping_mul(self, other: Self) -> Self = intrinsics::wrapping_mul(self, other);
            fn wrapping_neg(self) -> Self = intrinsics::wrapping_sub(0, self);

            /// The wrapped result, and whether it overflowed.
            fn overflowing_add(self, other: Self) -> (Self, bool) = intrinsics::add_with_overflow(self, other);
            fn overflowing_sub(self, other: Self) -> (Self, bool) = intrinsics::sub_with_overflow(self, other);
            fn overflowing_mul(self, other: Self) -> (Self, bool) = intrinsics::mul_with_overflow(self, other);
            fn overflowing_neg(self) -> (Self, bool) = intrinsics::sub_with_overflow(0, self);

            /// The result, or the limit that it would pass.
            fn saturating_add(self, other: Self) -> Self = match intrinsics::add_with_overflow(self, other) {
                (value, false) => value,
                _ => if other < 0 { Self::MIN } else { Self::MAX },
            };
            fn saturating_sub(self, other: Self) -> Self = match intrinsics::sub_with_overflow(self, other) {
                (value, false) => value,
                _ => if other < 0 { Self::MAX } else { Self::MIN },
            };
            fn saturating_mul(self, other: Self) -> Self = match intrinsics::mul_with_overflow(self, other) {
                (value, false) => value,
                _ => if (self ^ other) < 0 { Self::MIN } else { Self::MAX },
            };
            #[track_caller]
            fn saturating_div(self, other: Self) -> Self
                = if self.division_overflows(other) { Self::MAX } else { self / other };
            fn saturating_pow(self, exponent: u32) -> Self = match self.overflowing_pow(exponent) {
                (value, false) => value,
                _ => if self < 0 && exponent & 1 == 1 { Self::MIN } else { Self::MAX },
            };

            /// The distance between two values.
            fn abs_diff(self, other: Self) -> $Unsigned
                = (if self < other { other.wrapping_sub(self) } else { self.wrapping_sub(other) }) as $Unsigned;

            /// The logarithm, rounded down, if there is one.
            fn checked_ilog2(self) -> Option<u32>
                = if self > 0 { Some(Self::BITS - 1 - self.leading_zeros()) } else { None };
            fn checked_ilog10(self) -> Option<u32> = self.checked_ilog(10);
            #[track_caller]
            fn ilog2(self) -> u32 = self.checked_ilog2().expect("argument of integer logarithm must be positive");
            #[track_caller]
            fn ilog10(self) -> u32 = self.ilog(10);
        }

        from_overflowing! {
            overflowing_add(other: Self) "attempt to add with overflow" => checked_add strict_add;
            overflowing_sub(other: Self) "attempt to subtract with overflow" => checked_sub strict_sub;
            overflowing_mul(other: Self) "attempt to multiply with overflow" => checked_mul strict_mul;
            overflowing_neg() "attempt to negate with overflow" => checked_neg strict_neg;
            overflowing_pow(exponent: u32) "attempt to multiply with overflow" => checked_pow strict_pow wrapping_pow;
        }

        divisions! {
            self other;
            checked_div strict_div wrapping_div overflowing_div self / other, self;
            checked_rem strict_rem wrapping_rem overflowing_rem self % other, 0;
            checked_div_euclid strict_div_euclid wrapping_div_euclid overflowing_div_euclid self.div_euclid(other),
                self;
            checked_rem_euclid strict_rem_euclid wrapping_rem_euclid overflowing_rem_euclid self.rem_euclid(other), 0;
        }

        unchecked! {
            unchecked_add wrapping_add Self, unchecked_sub wrapping_sub Self, unchecked_mul wrapping_mul Self,
            unchecked_shl wrapping_shl u32, unchecked_shr wrapping_shr u32
        }

        /// The wrapped power, and whether it overflowed.
        #[must_use]
        pub const fn overflowing_pow(self, mut exponent: u32) -> (Self, bool) {
            let (mut square, mut result, mut overflowed) = ((self, false), (1, false), false);
            while exponent != 0 {
                if exponent & 1 == 1 {
                    result = intrinsics::mul_with_overflow(result.0, square.0);
                }
                overflowed |= result.1 | square.1;
                square = intrinsics::mul_with_overflow(square.0, square.0);
                exponent >>= 1;
            }
            (result.0, overflowed)
        }

        #[must_use]
        #[rustc_inherit_overflow_checks]
        pub const fn pow(self, mut exponent: u32) -> Self {
            let (mut square, mut result): (Self, Self) = (self, 1);
            loop {
                if exponent & 1 == 1 {
                    result *= square;
                }
                exponent >>= 1;
                if exponent == 0 {
                    return result;
                }
                square *= square;
            }
        }

        #[must_use]
        pub const fn checked_ilog(mut self, base: Self) -> Option<u32> {
            if self <= 0 || base < 2 {
                return None;
            }
            let mut logarithm = 0;
            while self >= base {
                self /= base;
                logarithm += 1;
            }
            Some(logarithm)
        }

        #[must_use]
        #[track_caller]
        pub const fn ilog(self, base: Self) -> u32 {
            assert!(base >= 2, "base of integer logarithm must be at least 2");
            self.checked_ilog(base).expect("argument of integer logarithm must be positive")
        }
    };
}

/// Defines the forms of a division, given its plain result and what `MIN / -1` wraps to.
macro_rules! divisions {
    (
        $this:ident $other:ident;
        $($checked:ident $strict:ident $wrapping:ident $overflowing:ident $plain:expr, $wrapped:expr;)*
    ) => {$(
        methods! {
            /// The result, unless the divisor is zero or it overflows.
            fn $checked($this, $other: Self) -> Option<Self>
                = if $other == 0 || $this.division_overflows($other) { None } else { Some($plain) };
            #[track_caller]
            fn $strict($this, $other: Self) -> Self = $plain;
            #[track_caller]
            fn $wrapping($this, $other: Self) -> Self = $this.$overflowing($other).0;
            #[track_caller]
            fn $overflowing($this, $other: Self) -> (Self, bool)
                = if $this.division_overflows($other) { ($wrapped, true) } else { ($plain, false) };
        }
    )*};
}

macro_rules! unchecked {
    ($($name:ident $wrapping:ident $Other:ty),*) => {$(
        /// The result, which must not overflow.
        #[inline]
        #[must_use]
        pub const unsafe fn $name(self, other: $Other) -> Self {
            intrinsics::$wrapping(self, other)
        }
    )*};
}
