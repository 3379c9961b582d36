//! A private glob of a large module is followed rather than copied, which must make no difference.
#![allow(unused)]

macro_rules! units {
    ($($name:ident)*) => { $(pub struct $name;)* };
}

units! { A B C D E F G H I J K L M N O P Q R S T U V W X Y Z Aa Bb Cc Dd Ee Ff Gg Hh Ii Jj Kk Ll Mm Nn }

trait Greet {
    fn greet(&self) {}
}
impl Greet for A {}

mod other {
    pub struct B;
}

macro_rules! later {
    ($($item:item)*) => { $($item)* };
}

later! {
    mod inner {
        use super::*;
        pub use crate::other::*;
        struct C(u8);

        fn shadowed() -> C {
            A.greet();
            C(1)
        }

        fn ambiguous(_: B) {} //~ E0659

        mod tests {
            use super::*;
            use self::D as Renamed;

            fn through_two(_: Renamed) -> C {
                A.greet();
                C(2)
            }
        }
    }

    mod copied {
        use super::*;

        mod tests {
            pub(super) use super::*;
            fn reaches(_: E) {}
        }
    }

    fn private(_: inner::F) {} //~ E0603
    fn ambiguous(_: inner::B) {} //~ E0659
}
