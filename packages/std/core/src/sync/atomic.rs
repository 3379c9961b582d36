//! Atomic types. Programs have one thread, so each operation is a plain read and write.

use self::Ordering::{AcqRel, Acquire, Relaxed, Release};
use crate::cell::UnsafeCell;
use crate::fmt;
use crate::panic::RefUnwindSafe;

/// How an operation orders the memory accesses around it.
#[derive(Copy, Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Ordering {
    Relaxed,
    Release,
    Acquire,
    AcqRel,
    SeqCst,
}

/// Orders memory accesses without making one.
#[inline]
pub fn fence(order: Ordering) {
    assert!(!matches!(order, Relaxed), "there is no such thing as a relaxed fence");
}

/// `fence`, for the compiler only.
#[inline]
pub fn compiler_fence(order: Ordering) {
    assert!(!matches!(order, Relaxed), "there is no such thing as a relaxed compiler fence");
}

#[deprecated(note = "use hint::spin_loop instead")]
pub fn spin_loop_hint() {}

#[inline]
fn check_load(order: Ordering) {
    assert!(!matches!(order, Release), "there is no such thing as a release load");
    assert!(!matches!(order, AcqRel), "there is no such thing as an acquire-release load");
}

#[inline]
fn check_store(order: Ordering) {
    assert!(!matches!(order, Acquire), "there is no such thing as an acquire store");
    assert!(!matches!(order, AcqRel), "there is no such thing as an acquire-release store");
}

#[inline]
fn check_failure(order: Ordering) {
    assert!(!matches!(order, Release), "there is no such thing as a release failure ordering");
    assert!(!matches!(order, AcqRel), "there is no such thing as an acquire-release failure ordering");
}

macro_rules! atomic {
    ($Name:ident$(<$T:ident>)?($Value:ty), $($update:ident($old:ident, $operand:ident: $Operand:ty) $new:expr;)*) => {
        /// A value that can be shared and changed through atomic operations.
        #[repr(transparent)]
        pub struct $Name$(<$T>)? {
            value: UnsafeCell<$Value>,
        }

        unsafe impl$(<$T>)? Send for $Name$(<$T>)? {}
        unsafe impl$(<$T>)? Sync for $Name$(<$T>)? {}
        impl$(<$T>)? RefUnwindSafe for $Name$(<$T>)? {}

        impl$(<$T>)? $Name$(<$T>)? {
            #[inline]
            #[must_use]
            pub const fn new(value: $Value) -> Self {
                $Name { value: UnsafeCell::new(value) }
            }

            /// Views a place as an atomic. Nothing else may access it meanwhile.
            pub const unsafe fn from_ptr<'a>(place: *mut $Value) -> &'a Self {
                &*(place as *const Self)
            }

            #[inline]
            pub const fn as_ptr(&self) -> *mut $Value {
                self.value.get()
            }

            pub fn get_mut(&mut self) -> &mut $Value {
                self.value.get_mut()
            }

            pub const fn into_inner(self) -> $Value {
                self.value.into_inner()
            }

            #[inline]
            pub fn load(&self, order: Ordering) -> $Value {
                check_load(order);
                // SAFETY: no reference to the value outlives a method, here and in `swap`.
                unsafe { *self.as_ptr() }
            }

            #[inline]
            pub fn store(&self, value: $Value, order: Ordering) {
                check_store(order);
                self.swap(value, order);
            }

            /// Stores a value and returns the earlier one.
            #[inline]
            pub fn swap(&self, value: $Value, _order: Ordering) -> $Value {
                unsafe { self.as_ptr().replace(value) }
            }

            /// Stores `new` if the value is `current`. Either way the result holds the earlier value.
            pub fn compare_exchange(
                &self, current: $Value, new: $Value, success: Ordering, failure: Ordering,
            ) -> Result<$Value, $Value> {
                check_failure(failure);
                let old = self.load(Relaxed);
                if old == current { Ok(self.swap(new, success)) } else { Err(old) }
            }

            /// `compare_exchange` that is allowed to fail without reason.
            pub fn compare_exchange_weak(
                &self, current: $Value, new: $Value, success: Ordering, failure: Ordering,
            ) -> Result<$Value, $Value> {
                self.compare_exchange(current, new, success, failure)
            }

            #[deprecated(note = "Use `compare_exchange` or `compare_exchange_weak` instead")]
            pub fn compare_and_swap(&self, current: $Value, new: $Value, order: Ordering) -> $Value {
                let (Ok(old) | Err(old)) = self.compare_exchange(current, new, order, Relaxed);
                old
            }

            /// Stores what `f` makes of the value, unless that is `None`.
            pub fn fetch_update<F>(&self, set: Ordering, fetch: Ordering, mut f: F) -> Result<$Value, $Value>
            where
                F: FnMut($Value) -> Option<$Value>,
            {
                loop {
                    let old = self.load(fetch);
                    let Some(new) = f(old) else { return Err(old) };
                    if let Ok(old) = self.compare_exchange(old, new, set, fetch) {
                        return Ok(old);
                    }
                }
            }

            /// The same as `fetch_update`.
            pub fn try_update(
                &self, set: Ordering, fetch: Ordering, f: impl FnMut($Value) -> Option<$Value>,
            ) -> Result<$Value, $Value> {
                self.fetch_update(set, fetch, f)
            }

            /// Stores what `f` makes of the value, and returns the earlier one.
            pub fn update(&self, set: Ordering, fetch: Ordering, mut f: impl FnMut($Value) -> $Value) -> $Value {
                let (Ok(old) | Err(old)) = self.fetch_update(set, fetch, |old| Some(f(old)));
                old
            }

            $(
                /// Combines the value with the operand, and returns the earlier value.
                #[inline]
                pub fn $update(&self, $operand: $Operand, order: Ordering) -> $Value {
                    let $old = self.load(Relaxed);
                    self.swap($new, order)
                }
            )*
        }

        impl$(<$T>)? Default for $Name$(<$T>)? {
            fn default() -> Self {
                $Name::new(Default::default())
            }
        }

        impl$(<$T>)? From<$Value> for $Name$(<$T>)? {
            fn from(value: $Value) -> Self {
                $Name::new(value)
            }
        }

        impl$(<$T>)? fmt::Debug for $Name$(<$T>)? {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::Debug::fmt(&self.load(Relaxed), f)
            }
        }
    };
}

macro_rules! atomic_integers {
    ($($Name:ident $T:ident)*) => {$(
        atomic! {
            $Name($T),
            fetch_add(old, value: $T) old.wrapping_add(value);
            fetch_sub(old, value: $T) old.wrapping_sub(value);
            fetch_and(old, value: $T) old & value;
            fetch_nand(old, value: $T) !(old & value);
            fetch_or(old, value: $T) old | value;
            fetch_xor(old, value: $T) old ^ value;
            fetch_max(old, value: $T) old.max(value);
            fetch_min(old, value: $T) old.min(value);
        }
    )*};
}

atomic_integers! {
    AtomicU8 u8 AtomicU16 u16 AtomicU32 u32 AtomicU64 u64 AtomicUsize usize
    AtomicI8 i8 AtomicI16 i16 AtomicI32 i32 AtomicI64 i64 AtomicIsize isize
}

atomic! {
    AtomicBool(bool),
    fetch_and(old, value: bool) old & value;
    fetch_nand(old, value: bool) !(old & value);
    fetch_or(old, value: bool) old | value;
    fetch_xor(old, value: bool) old ^ value;
}

impl AtomicBool {
    /// Negates the value, and returns the earlier one.
    pub fn fetch_not(&self, order: Ordering) -> bool {
        self.fetch_xor(true, order)
    }
}

atomic! {
    AtomicPtr<T>(*mut T),
    fetch_ptr_add(old, count: usize) old.wrapping_add(count);
    fetch_ptr_sub(old, count: usize) old.wrapping_sub(count);
    fetch_byte_add(old, count: usize) old.wrapping_byte_add(count);
    fetch_byte_sub(old, count: usize) old.wrapping_byte_sub(count);
    fetch_and(old, bits: usize) old.with_addr(old.addr() & bits);
    fetch_or(old, bits: usize) old.with_addr(old.addr() | bits);
    fetch_xor(old, bits: usize) old.with_addr(old.addr() ^ bits);
}

#[deprecated(note = "the `new` function is now preferred")]
pub const ATOMIC_BOOL_INIT: AtomicBool = AtomicBool::new(false);
#[deprecated(note = "the `new` function is now preferred")]
pub const ATOMIC_ISIZE_INIT: AtomicIsize = AtomicIsize::new(0);
#[deprecated(note = "the `new` function is now preferred")]
pub const ATOMIC_USIZE_INIT: AtomicUsize = AtomicUsize::new(0);
