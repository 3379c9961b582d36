//! The integer methods that count, move and reorder bits.

macro_rules! bit_methods {
    ($bytes:literal) => {
        pub const BITS: u32 = 8 * $bytes;

        methods! {
            #[rustc_promotable]
            fn min_value() -> Self = Self::MIN;
            #[rustc_promotable]
            fn max_value() -> Self = Self::MAX;

            fn count_ones(self) -> u32 = intrinsics::ctpop(self);
            fn count_zeros(self) -> u32 = intrinsics::ctpop(!self);
            fn leading_zeros(self) -> u32 = intrinsics::ctlz(self);
            fn trailing_zeros(self) -> u32 = intrinsics::cttz(self);
            fn leading_ones(self) -> u32 = intrinsics::ctlz(!self);
            fn trailing_ones(self) -> u32 = intrinsics::cttz(!self);
            fn rotate_left(self, bits: u32) -> Self = intrinsics::rotate_left(self, bits);
            fn rotate_right(self, bits: u32) -> Self = intrinsics::rotate_right(self, bits);
            fn swap_bytes(self) -> Self = intrinsics::bswap(self);

            /// Shifts by `bits` modulo the width.
            fn wrapping_shl(self, bits: u32) -> Self = intrinsics::wrapping_shl(self, bits);
            /// Shifts by `bits` modulo the width.
            fn wrapping_shr(self, bits: u32) -> Self = intrinsics::wrapping_shr(self, bits);
            fn overflowing_shl(self, bits: u32) -> (Self, bool) = (self.wrapping_shl(bits), bits >= Self::BITS);
            fn overflowing_shr(self, bits: u32) -> (Self, bool) = (self.wrapping_shr(bits), bits >= Self::BITS);
            /// Shifts by any amount, as if the type had no end.
            fn unbounded_shl(self, bits: u32) -> Self = if bits < Self::BITS { self << bits } else { 0 };
            /// Shifts by any amount, as if the type had no end.
            fn unbounded_shr(self, bits: u32) -> Self
                = if bits < Self::BITS { self >> bits } else { self >> (Self::BITS - 1) >> 1 };

            // WebAssembly is little-endian.
            fn from_le(value: Self) -> Self = value;
            fn from_be(value: Self) -> Self = value.swap_bytes();
            fn to_le(self) -> Self = self;
            fn to_be(self) -> Self = self.swap_bytes();
            fn to_le_bytes(self) -> [u8; $bytes] = unsafe { intrinsics::transmute(self) };
            fn to_ne_bytes(self) -> [u8; $bytes] = self.to_le_bytes();
            fn to_be_bytes(self) -> [u8; $bytes] = self.swap_bytes().to_le_bytes();
            fn from_le_bytes(bytes: [u8; $bytes]) -> Self = unsafe { intrinsics::transmute(bytes) };
            fn from_ne_bytes(bytes: [u8; $bytes]) -> Self = Self::from_le_bytes(bytes);
            fn from_be_bytes(bytes: [u8; $bytes]) -> Self = Self::from_le_bytes(bytes).swap_bytes();
        }

        from_overflowing! {
            overflowing_shl(bits: u32) "attempt to shift left with overflow" => checked_shl strict_shl;
            overflowing_shr(bits: u32) "attempt to shift right with overflow" => checked_shr strict_shr;
        }
    };
}
