//! Traits and types that state properties of types and have no behaviour.

use crate::cell::UnsafeCell;
use crate::cmp::Ordering;
use crate::fmt::Debug;
use crate::hash::{Hash, Hasher};

pub use crate::macros::derive::Copy;

/// Types whose size is known at compile time.
#[lang = "sized"]
#[fundamental]
#[rustc_specialization_trait]
#[rustc_deny_explicit_impl]
pub trait Sized {}

/// Types that are duplicated, not moved, by assignment.
#[lang = "copy"]
#[rustc_unsafe_specialization_marker]
pub trait Copy: Clone {}

/// Types that may move to another thread.
#[lang = "send"]
#[rustc_diagnostic_item = "Send"]
#[diagnostic::on_unimplemented(message = "`{Self}` cannot be sent between threads safely")]
pub unsafe auto trait Send {}

/// Types that threads may share by reference.
#[lang = "sync"]
#[diagnostic::on_unimplemented(message = "`{Self}` cannot be shared between threads safely")]
pub unsafe auto trait Sync {}

/// Types that may move even after they have been pinned.
#[lang = "unpin"]
#[diagnostic::on_unimplemented(message = "`{Self}` cannot be unpinned", note = "pin it with `pin!` or `Box::pin`")]
pub auto trait Unpin {}

/// Types with no `UnsafeCell` in their own bytes.
#[lang = "freeze"]
#[unstable(feature = "freeze")]
pub unsafe auto trait Freeze {}

/// Types that coerce to the dynamically sized type `T`. The compiler supplies the impls.
#[lang = "unsize"]
#[rustc_deny_explicit_impl]
#[unstable(feature = "unsize")]
pub trait Unsize<T: ?Sized> {}

/// Types with a derived `PartialEq`, whose constants may be used as patterns.
#[lang = "structural_peq"]
#[unstable(feature = "structural_match")]
pub trait StructuralPartialEq {}

/// Names the integer type of an enum's discriminant. The compiler supplies the impls.
#[lang = "discriminant_kind"]
#[rustc_deny_explicit_impl]
#[unstable(feature = "discriminant_kind")]
pub trait DiscriminantKind {
    #[lang = "discriminant_type"]
    type Discriminant: Copy + Debug + Ord + Hash + Send + Sync + Unpin;
}

/// Tuples of any length. The compiler supplies the impls.
#[lang = "tuple_trait"]
#[rustc_deny_explicit_impl]
#[unstable(feature = "tuple_trait")]
pub trait Tuple {}

/// Function pointers of any signature. The compiler supplies the impls.
#[lang = "fn_ptr_trait"]
#[rustc_deny_explicit_impl]
#[unstable(feature = "fn_ptr_trait")]
pub trait FnPtr: Copy {
    /// The address of the function.
    #[lang = "fn_ptr_addr"]
    fn addr(self) -> *const ();
}

impl<T: ?Sized> !Send for *const T {}
impl<T: ?Sized> !Send for *mut T {}
unsafe impl<T: Sync + ?Sized> Send for &T {}

impl<T: ?Sized> !Sync for *const T {}
impl<T: ?Sized> !Sync for *mut T {}

impl<T: ?Sized> Unpin for &T {}
impl<T: ?Sized> Unpin for &mut T {}
impl<T: ?Sized> Unpin for *const T {}
impl<T: ?Sized> Unpin for *mut T {}

impl<T: ?Sized> !Freeze for UnsafeCell<T> {}
unsafe impl<T: ?Sized> Freeze for PhantomData<T> {}
unsafe impl<T: ?Sized> Freeze for &T {}
unsafe impl<T: ?Sized> Freeze for &mut T {}
unsafe impl<T: ?Sized> Freeze for *const T {}
unsafe impl<T: ?Sized> Freeze for *mut T {}

macro_rules! copy_impls {
    ($($T:ty)*) => {$(
        impl Copy for $T {}
    )*};
}

with_numbers!(copy_impls bool char);
impl Copy for ! {}
impl<T: ?Sized> Copy for &T {}
impl<T: ?Sized> Copy for *const T {}
impl<T: ?Sized> Copy for *mut T {}

/// A zero-sized field that makes its container act as if it owned a `T`.
#[lang = "phantom_data"]
pub struct PhantomData<T: ?Sized>;

impl<T: ?Sized> Copy for PhantomData<T> {}

impl<T: ?Sized> Clone for PhantomData<T> {
    #[inline]
    fn clone(&self) -> Self {
        PhantomData
    }
}

impl<T: ?Sized> Default for PhantomData<T> {
    #[inline]
    fn default() -> Self {
        PhantomData
    }
}

impl<T: ?Sized> StructuralPartialEq for PhantomData<T> {}

impl<T: ?Sized> PartialEq for PhantomData<T> {
    fn eq(&self, _other: &Self) -> bool {
        true
    }
}

impl<T: ?Sized> Eq for PhantomData<T> {}

impl<T: ?Sized> PartialOrd for PhantomData<T> {
    fn partial_cmp(&self, _other: &Self) -> Option<Ordering> {
        Some(Ordering::Equal)
    }
}

impl<T: ?Sized> Ord for PhantomData<T> {
    fn cmp(&self, _other: &Self) -> Ordering {
        Ordering::Equal
    }
}

impl<T: ?Sized> Hash for PhantomData<T> {
    fn hash<H: Hasher>(&self, _state: &mut H) {}
}

/// A zero-sized field that keeps its container from being `Unpin`.
#[derive(Debug, Default, Copy, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct PhantomPinned;

impl !Unpin for PhantomPinned {}
