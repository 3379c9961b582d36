//! The methods that only signed integers have, or that they define differently.

macro_rules! signed_methods {
    ($Unsigned:ident) => {
        #[inline]
        const fn division_overflows(self, divisor: Self) -> bool {
            self == Self::MIN && divisor == -1
        }

        methods! {
            /// The same bits as an unsigned integer.
            fn cast_unsigned(self) -> $Unsigned = self as $Unsigned;
            fn reverse_bits(self) -> Self = (self as $Unsigned).reverse_bits() as Self;

            fn is_positive(self) -> bool = self > 0;
            fn is_negative(self) -> bool = self < 0;
            fn signum(self) -> Self = (self > 0) as Self - (self < 0) as Self;
            #[rustc_inherit_overflow_checks]
            fn abs(self) -> Self = if self < 0 { -self } else { self };
            fn unsigned_abs(self) -> $Unsigned = self.abs_diff(0);
            fn overflowing_abs(self) -> (Self, bool) = (self.abs_diff(0) as Self, self == Self::MIN);
            fn saturating_abs(self) -> Self = if self < 0 { self.saturating_neg() } else { self };
            fn saturating_neg(self) -> Self = Self::saturating_sub(0, self);

            fn overflowing_add_unsigned(self, other: $Unsigned) -> (Self, bool)
                = (self.wrapping_add(other as Self), self.wrapping_add(other as Self) < self);
            fn overflowing_sub_unsigned(self, other: $Unsigned) -> (Self, bool)
                = (self.wrapping_sub(other as Self), self.wrapping_sub(other as Self) > self);
            fn saturating_add_unsigned(self, other: $Unsigned) -> Self
                = if let Some(sum) = self.checked_add_unsigned(other) { sum } else { Self::MAX };
            fn saturating_sub_unsigned(self, other: $Unsigned) -> Self
                = if let Some(difference) = self.checked_sub_unsigned(other) { difference } else { Self::MIN };

            /// The quotient that leaves a remainder which is not negative.
            #[track_caller]
            fn div_euclid(self, other: Self) -> Self = self / other - if self % other < 0 { other.signum() } else { 0 };
            /// The remainder that is not negative.
            #[track_caller]
            fn rem_euclid(self, other: Self) -> Self = match self % other {
                remainder @ 0.. => remainder,
                remainder => remainder.wrapping_add(other.wrapping_abs()),
            };

            /// The mean, rounded toward zero.
            fn midpoint(self, other: Self) -> Self = {
                let floor = (self & other) + ((self ^ other) >> 1);
                floor + ((floor < 0) as Self & (self ^ other))
            };

            /// The square root, rounded down, if there is one.
            fn checked_isqrt(self) -> Option<Self>
                = if self < 0 { None } else { Some((self as $Unsigned).isqrt() as Self) };
            #[track_caller]
            fn isqrt(self) -> Self = self.checked_isqrt().expect("argument of integer square root cannot be negative");
        }

        from_overflowing! {
            overflowing_abs() "attempt to negate with overflow" => checked_abs strict_abs wrapping_abs;
            overflowing_add_unsigned(other: $Unsigned) "attempt to add with overflow"
                => checked_add_unsigned strict_add_unsigned wrapping_add_unsigned;
            overflowing_sub_unsigned(other: $Unsigned) "attempt to subtract with overflow"
                => checked_sub_unsigned strict_sub_unsigned wrapping_sub_unsigned;
        }

        /// The negation, which must not overflow.
        #[inline]
        #[must_use]
        pub const unsafe fn unchecked_neg(self) -> Self {
            self.wrapping_neg()
        }
    };
}
