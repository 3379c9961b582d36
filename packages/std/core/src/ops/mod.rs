//! The traits behind operators, calls, coercions and destructors, and the range types.

mod arith;
mod bounds;
mod control_flow;
mod deref;
mod function;
mod primitives;
mod range;
mod try_trait;
mod unsize;

pub use self::arith::*;
pub use self::bounds::{Bound, RangeBounds};
pub use self::control_flow::ControlFlow;
pub use self::deref::{Deref, DerefMut, Index, IndexMut, LegacyReceiver};
pub use self::function::{Fn, FnMut, FnOnce};
pub use self::range::{Range, RangeFrom, RangeFull, RangeInclusive, RangeTo, RangeToInclusive};
pub use self::try_trait::{FromResidual, Residual, Try};
pub use self::unsize::{CoerceUnsized, DispatchFromDyn};

/// Code that runs when a value goes out of scope, before its fields are dropped.
#[lang = "drop"]
pub trait Drop {
    fn drop(&mut self);
}
