//! The macros that need the standard streams or the heap.

/// Panics. Expands to `__panic_2015!` or `__panic_2021!`, by the edition of the caller.
#[macro_export]
#[rustc_builtin_macro(std_panic)]
macro_rules! panic {
    () => {};
}

#[doc(hidden)]
#[macro_export]
macro_rules! __panic_2015 {
    () => {{
        $crate::panicking::panic("explicit panic")
    }};
    ($payload:expr $(,)?) => {{
        $crate::rt::begin_panic($payload);
    }};
    ("{}", $value:expr $(,)?) => {{
        $crate::panicking::panic_display(&$value);
    }};
    ($format:expr, $($arguments:tt)+) => {{
        $crate::panicking::panic_fmt($crate::const_format_args!($format, $($arguments)+));
    }};
}

/// Gives a wrapper of a growable string the methods for its capacity.
macro_rules! buffer_methods {
    ($Type:ty) => {
        buffer_methods! {
            $Type: clear(), reserve(more), reserve_exact(more), shrink_to_fit(), shrink_to(least),
            try_reserve(more) -> Result<(), TryReserveError>, try_reserve_exact(more) -> Result<(), TryReserveError>
        }
    };
    ($Type:ty: $($name:ident($($size:ident)?) $(-> $Result:ty)?),+) => {
        impl $Type {
            /// How many bytes it can hold without growing.
            pub fn capacity(&self) -> usize {
                self.0.capacity()
            }

            $(
                /// As the method of `String`.
                pub fn $name(&mut self $(, $size: usize)?) $(-> $Result)? {
                    self.0.$name($($size)?)
                }
            )+
        }
    };
}

/// Formats to standard output.
#[macro_export]
macro_rules! print {
    ($($tokens:tt)*) => {{
        $crate::io::_print($crate::format_args!($($tokens)*));
    }};
}

/// `print!` with a newline at the end.
#[macro_export]
macro_rules! println {
    () => {
        $crate::print!("\n")
    };
    ($($tokens:tt)*) => {{
        $crate::io::_print($crate::format_args_nl!($($tokens)*));
    }};
}

/// Formats to standard error.
#[macro_export]
macro_rules! eprint {
    ($($tokens:tt)*) => {{
        $crate::io::_eprint($crate::format_args!($($tokens)*));
    }};
}

/// `eprint!` with a newline at the end.
#[macro_export]
macro_rules! eprintln {
    () => {
        $crate::eprint!("\n")
    };
    ($($tokens:tt)*) => {{
        $crate::io::_eprint($crate::format_args_nl!($($tokens)*));
    }};
}

/// Prints an expression and its value to standard error, and yields the value.
#[macro_export]
macro_rules! dbg {
    () => {
        $crate::eprintln!("[{}:{}:{}]", $crate::file!(), $crate::line!(), $crate::column!())
    };
    ($expression:expr $(,)?) => {
        match $expression {
            value => {
                $crate::eprintln!(
                    "[{}:{}:{}] {} = {:#?}",
                    $crate::file!(),
                    $crate::line!(),
                    $crate::column!(),
                    $crate::stringify!($expression),
                    &value
                );
                value
            }
        }
    };
    ($($expression:expr),+ $(,)?) => {
        ($($crate::dbg!($expression)),+,)
    };
}

/// Declares statics of type `LocalKey`, each made on first use.
#[macro_export]
macro_rules! thread_local {
    () => {};
    ($(#[$attribute:meta])* $visibility:vis static $name:ident: $Type:ty = $value:expr $(; $($rest:tt)*)?) => {
        $crate::thread_local!(@one $(#[$attribute])* $visibility $name: $Type = $value);
        $($crate::thread_local!($($rest)*);)?
    };
    ($(#[$attribute:meta])* $visibility:vis static $name:ident: $Type:ty = const $value:block $(; $($rest:tt)*)?) => {
        $crate::thread_local!(@one $(#[$attribute])* $visibility $name: $Type = $value);
        $($crate::thread_local!($($rest)*);)?
    };
    (@one $(#[$attribute:meta])* $visibility:vis $name:ident: $Type:ty = $value:expr) => {
        $(#[$attribute])*
        $visibility const $name: $crate::thread::LocalKey<$Type> = {
            fn __make() -> $Type {
                $value
            }
            fn __slot() -> &'static $crate::thread::Slot<$Type> {
                static SLOT: $crate::thread::Slot<$Type> = $crate::thread::Slot::new();
                &SLOT
            }
            $crate::thread::LocalKey::new(__slot, __make)
        };
    };
}
