//! The assertion macros that are written in Rust.

/// Panics unless two values are equal, and shows both.
#[macro_export]
macro_rules! assert_eq {
    ($left:expr, $right:expr $(,)?) => {
        match (&$left, &$right) {
            (left, right) => {
                if !(*left == *right) {
                    $crate::panicking::assert_failed("==", &*left, &*right, $crate::option::Option::None);
                }
            }
        }
    };
    ($left:expr, $right:expr, $($message:tt)+) => {
        match (&$left, &$right) {
            (left, right) => {
                if !(*left == *right) {
                    $crate::panicking::assert_failed(
                        "==", &*left, &*right, $crate::option::Option::Some($crate::format_args!($($message)+)),
                    );
                }
            }
        }
    };
}

/// Panics if two values are equal, and shows both.
#[macro_export]
macro_rules! assert_ne {
    ($left:expr, $right:expr $(,)?) => {
        match (&$left, &$right) {
            (left, right) => {
                if *left == *right {
                    $crate::panicking::assert_failed("!=", &*left, &*right, $crate::option::Option::None);
                }
            }
        }
    };
    ($left:expr, $right:expr, $($message:tt)+) => {
        match (&$left, &$right) {
            (left, right) => {
                if *left == *right {
                    $crate::panicking::assert_failed(
                        "!=", &*left, &*right, $crate::option::Option::Some($crate::format_args!($($message)+)),
                    );
                }
            }
        }
    };
}

/// `assert!`, in builds with debug assertions only.
#[macro_export]
#[allow_internal_unstable(edition_panic)]
macro_rules! debug_assert {
    ($($tokens:tt)*) => {
        if $crate::cfg!(debug_assertions) {
            $crate::assert!($($tokens)*);
        }
    };
}

/// `assert_eq!`, in builds with debug assertions only.
#[macro_export]
macro_rules! debug_assert_eq {
    ($($tokens:tt)*) => {
        if $crate::cfg!(debug_assertions) {
            $crate::assert_eq!($($tokens)*);
        }
    };
}

/// `assert_ne!`, in builds with debug assertions only.
#[macro_export]
macro_rules! debug_assert_ne {
    ($($tokens:tt)*) => {
        if $crate::cfg!(debug_assertions) {
            $crate::assert_ne!($($tokens)*);
        }
    };
}
