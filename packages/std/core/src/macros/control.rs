//! Exported macros for panicking, matching and writing.

#[doc(hidden)]
#[macro_export]
macro_rules! __panic_2015 {
    () => {
        $crate::panicking::panic("explicit panic")
    };
    ($message:literal $(,)?) => {
        $crate::panicking::panic($message)
    };
    ($message:expr $(,)?) => {{
        $crate::panicking::panic_str($message);
    }};
    ("{}", $value:expr $(,)?) => {{
        $crate::panicking::panic_display(&$value);
    }};
    ($format:expr, $($arguments:tt)+) => {{
        $crate::panicking::panic_fmt($crate::const_format_args!($format, $($arguments)+));
    }};
}

#[doc(hidden)]
#[macro_export]
macro_rules! __panic_2021 {
    () => {
        $crate::panicking::panic("explicit panic")
    };
    ("{}", $value:expr $(,)?) => {{
        $crate::panicking::panic_display(&$value);
    }};
    ($($tokens:tt)+) => {{
        $crate::panicking::panic_fmt($crate::const_format_args!($($tokens)+));
    }};
}

#[doc(hidden)]
#[macro_export]
macro_rules! __unreachable_2015 {
    () => {
        $crate::panicking::panic("internal error: entered unreachable code")
    };
    ($message:expr $(,)?) => {{
        $crate::panicking::panic_unreachable(&$message);
    }};
    ($format:expr, $($arguments:tt)*) => {{
        $crate::panicking::panic_unreachable(&$crate::format_args!($format, $($arguments)*));
    }};
}

#[doc(hidden)]
#[macro_export]
macro_rules! __unreachable_2021 {
    () => {
        $crate::panicking::panic("internal error: entered unreachable code")
    };
    ($($tokens:tt)+) => {{
        $crate::panicking::panic_unreachable(&$crate::format_args!($($tokens)+));
    }};
}

/// Panics with "not implemented".
#[macro_export]
macro_rules! unimplemented {
    () => {
        $crate::panicking::panic("not implemented")
    };
    ($($tokens:tt)+) => {{
        $crate::panicking::panic_prefixed("not implemented: ", $crate::format_args!($($tokens)+));
    }};
}

/// Panics with "not yet implemented".
#[macro_export]
macro_rules! todo {
    () => {
        $crate::panicking::panic("not yet implemented")
    };
    ($($tokens:tt)+) => {{
        $crate::panicking::panic_prefixed("not yet implemented: ", $crate::format_args!($($tokens)+));
    }};
}

/// Tells whether a value matches a pattern.
#[macro_export]
macro_rules! matches {
    ($value:expr, $pattern:pat $(if $guard:expr)? $(,)?) => {
        match $value {
            $pattern $(if $guard)? => true,
            _ => false,
        }
    };
}

/// The spelling of `?` in the 2015 edition.
#[macro_export]
#[deprecated(note = "use the `?` operator instead")]
macro_rules! r#try {
    ($result:expr $(,)?) => {
        match $result {
            $crate::result::Result::Ok(value) => value,
            $crate::result::Result::Err(error) => {
                return $crate::result::Result::Err($crate::convert::From::from(error));
            }
        }
    };
}

/// Formats into anything that has a `write_fmt` method.
#[macro_export]
macro_rules! write {
    ($destination:expr, $($tokens:tt)*) => {
        $destination.write_fmt($crate::format_args!($($tokens)*))
    };
}

/// `write!` with a newline at the end.
#[macro_export]
macro_rules! writeln {
    ($destination:expr $(,)?) => {
        $crate::write!($destination, "\n")
    };
    ($destination:expr, $($tokens:tt)*) => {
        $destination.write_fmt($crate::format_args_nl!($($tokens)*))
    };
}
