//! The modules that are named after the number types.

macro_rules! integer_modules {
    ($($T:ident)*) => {$(
        /// The older spelling of the type's limits.
        pub mod $T {
            pub const MIN: $T = <$T>::MIN;
            pub const MAX: $T = <$T>::MAX;
        }
    )*};
}

with_integers!(integer_modules);

macro_rules! float_modules {
    ($($T:ident)*) => {$(
        /// Mathematical constants, and the older spelling of the type's limits.
        pub mod $T {
            float_modules! {
                @limits $T: RADIX u32, MANTISSA_DIGITS u32, DIGITS u32, EPSILON $T, MIN $T, MIN_POSITIVE $T, MAX $T,
                MIN_EXP i32, MAX_EXP i32, MIN_10_EXP i32, MAX_10_EXP i32, NAN $T, INFINITY $T, NEG_INFINITY $T
            }

            /// Mathematical constants.
            pub mod consts {
                pub const PI: $T = 3.141592653589793238462643;
                pub const TAU: $T = 6.283185307179586476925287;
                pub const E: $T = 2.718281828459045235360287;
                pub const SQRT_2: $T = 1.414213562373095048801689;
                pub const GOLDEN_RATIO: $T = 1.618033988749894848204587;
                pub const EULER_GAMMA: $T = 0.577215664901532860606512;
                pub const FRAC_PI_2: $T = 1.570796326794896619231322;
                pub const FRAC_PI_3: $T = 1.047197551196597746154214;
                pub const FRAC_PI_4: $T = 0.785398163397448309615661;
                pub const FRAC_PI_6: $T = 0.523598775598298873077107;
                pub const FRAC_PI_8: $T = 0.392699081698724154807830;
                pub const FRAC_1_PI: $T = 0.318309886183790671537768;
                pub const FRAC_2_PI: $T = 0.636619772367581343075535;
                pub const FRAC_2_SQRT_PI: $T = 1.128379167095512573896159;
                pub const FRAC_1_SQRT_2: $T = 0.707106781186547524400844;
                pub const LN_2: $T = 0.693147180559945309417232;
                pub const LN_10: $T = 2.302585092994045684017991;
                pub const LOG2_E: $T = 1.442695040888963407359925;
                pub const LOG2_10: $T = 3.321928094887362347870319;
                pub const LOG10_E: $T = 0.434294481903251827651129;
                pub const LOG10_2: $T = 0.301029995663981195213739;
            }
        }
    )*};
    (@limits $T:ident: $($NAME:ident $Type:ty),*) => {$(
        pub const $NAME: $Type = <$T>::$NAME;
    )*};
}

float_modules!(f32 f64);
