//! The methods that only unsigned integers have, or that they define differently.

macro_rules! unsigned_methods {
    ($Signed:ident) => {
        #[inline]
        const fn division_overflows(self, _divisor: Self) -> bool {
            false
        }

        methods! {
            /// The same bits as a signed integer.
            fn cast_signed(self) -> $Signed = self as $Signed;

            fn overflowing_add_signed(self, other: $Signed) -> (Self, bool) = {
                let (sum, carry) = self.overflowing_add(other as Self);
                (sum, carry != (other < 0))
            };
            fn overflowing_sub_signed(self, other: $Signed) -> (Self, bool) = {
                let (difference, borrow) = self.overflowing_sub(other as Self);
                (difference, borrow != (other < 0))
            };
            fn saturating_add_signed(self, other: $Signed) -> Self = match self.overflowing_add_signed(other) {
                (sum, false) => sum,
                _ => if other < 0 { 0 } else { Self::MAX },
            };
            fn saturating_sub_signed(self, other: $Signed) -> Self = match self.overflowing_sub_signed(other) {
                (difference, false) => difference,
                _ => if other < 0 { Self::MAX } else { 0 },
            };
            /// `self - other` as a signed integer, if it fits.
            fn checked_signed_diff(self, other: Self) -> Option<$Signed> = {
                let difference = self.wrapping_sub(other) as $Signed;
                if (difference < 0) == (self < other) { Some(difference) } else { None }
            };

            /// One column of a long addition.
            fn carrying_add(self, other: Self, carry: bool) -> (Self, bool) = {
                let (partial, first) = self.overflowing_add(other);
                let (sum, second) = partial.overflowing_add(carry as Self);
                (sum, first | second)
            };
            /// One column of a long subtraction.
            fn borrowing_sub(self, other: Self, borrow: bool) -> (Self, bool) = {
                let (partial, first) = self.overflowing_sub(other);
                let (difference, second) = partial.overflowing_sub(borrow as Self);
                (difference, first | second)
            };
            /// The low and the high half of `self * other + carry`.
            fn carrying_mul(self, other: Self, carry: Self) -> (Self, Self) = self.carrying_mul_add(other, carry, 0);

            #[track_caller]
            fn div_euclid(self, other: Self) -> Self = self / other;
            #[track_caller]
            fn rem_euclid(self, other: Self) -> Self = self % other;
            /// The quotient, rounded up.
            #[track_caller]
            fn div_ceil(self, other: Self) -> Self = self / other + (self % other != 0) as Self;
            fn is_multiple_of(self, other: Self) -> bool = if other == 0 { self == 0 } else { self % other == 0 };
            /// The least multiple of `other` that is not below `self`.
            #[rustc_inherit_overflow_checks]
            fn next_multiple_of(self, other: Self) -> Self = self + (other - self % other) % other;
            fn checked_next_multiple_of(self, other: Self) -> Option<Self>
                = if other == 0 { None } else { self.checked_add((other - self % other) % other) };

            /// The mean, rounded down.
            fn midpoint(self, other: Self) -> Self = (self & other) + ((self ^ other) >> 1);

            fn is_power_of_two(self) -> bool = intrinsics::ctpop(self) == 1;
            /// The least power of two that is not below `self`.
            #[rustc_inherit_overflow_checks]
            fn next_power_of_two(self) -> Self = self.below_next_power_of_two() + 1;
            fn checked_next_power_of_two(self) -> Option<Self> = self.below_next_power_of_two().checked_add(1);
        }

        from_overflowing! {
            overflowing_add_signed(other: $Signed) "attempt to add with overflow"
                => checked_add_signed strict_add_signed wrapping_add_signed;
            overflowing_sub_signed(other: $Signed) "attempt to subtract with overflow"
                => checked_sub_signed strict_sub_signed wrapping_sub_signed;
        }

        #[inline]
        const fn below_next_power_of_two(self) -> Self {
            if self <= 1 {
                0
            } else {
                Self::MAX >> (self - 1).leading_zeros()
            }
        }

        #[must_use]
        pub const fn reverse_bits(self) -> Self {
            // These are 0x0F0F…, 0x3333… and 0x5555… at any width.
            let (nibbles, pairs, bits) = (Self::MAX / 17, Self::MAX / 5, Self::MAX / 3);
            let value = self.swap_bytes();
            let value = (value & nibbles) << 4 | (value >> 4 & nibbles);
            let value = (value & pairs) << 2 | (value >> 2 & pairs);
            (value & bits) << 1 | (value >> 1 & bits)
        }

        /// The low and the high half of `self * other + carry + addend`.
        #[must_use]
        pub const fn carrying_mul_add(self, other: Self, carry: Self, addend: Self) -> (Self, Self) {
            let half = Self::BITS / 2;
            let mask = Self::MAX >> half;
            let low = (self & mask) * (other & mask) + (carry & mask) + (addend & mask);
            let first = (self >> half) * (other & mask) + (low >> half) + (carry >> half);
            let second = (self & mask) * (other >> half) + (first & mask) + (addend >> half);
            (second << half | (low & mask), (self >> half) * (other >> half) + (first >> half) + (second >> half))
        }

        /// The square root, rounded down.
        #[must_use]
        pub const fn isqrt(self) -> Self {
            if self < 2 {
                return self;
            }
            // Newton's method falls toward the root from any start above it.
            let mut root: Self = 1 << (self.ilog2() / 2 + 1);
            loop {
                let next = (root + self / root) >> 1;
                if next >= root {
                    return root;
                }
                root = next;
            }
        }
    };
}
