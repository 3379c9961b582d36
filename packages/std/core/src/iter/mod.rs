//! Iterators: the traits, the adapters, and functions that make new ones.

mod accumulate;
mod adapters;
mod collect;
mod companions;
mod consume;
mod iterator;
mod range;
mod sources;

pub use self::accumulate::{Product, Sum};
pub(crate) use self::adapters::until_residual;
pub use self::adapters::{
    chain, zip, Chain, Cloned, Copied, Cycle, Enumerate, Filter, FilterMap, FlatMap, Flatten, Fuse, Inspect, Map,
    MapWhile, Peekable, Rev, Scan, Skip, SkipWhile, StepBy, Take, TakeWhile, Zip,
};
pub use self::collect::{Extend, FromIterator, IntoIterator};
pub use self::companions::{DoubleEndedIterator, ExactSizeIterator, FusedIterator};
pub use self::iterator::Iterator;
pub use self::range::Step;
pub use self::sources::*;
