#![allow(dead_code)]

macro_rules! define {
    ($quiet:ident, $loud:ident) => {
        #[allow(non_snake_case)]
        fn $quiet() {}
        fn $loud() {}
    };
}

define!(
    Quiet,
    Loud //~ non_snake_case
);

macro_rules! forward {
    ($($token:tt)*) => { $($token)* };
}

macro_rules! run {
    ([$($quiet:tt)*] $($loud:tt)*) => {
        #[allow(non_snake_case)]
        { forward! { $($quiet)* } }
        $($loud)*
    };
}

fn main() {
    run! {
        [let _Quiet = 1;]
        let _Loud = 2; //~ non_snake_case
    }
}
