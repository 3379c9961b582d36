//! Containers whose contents can change through a shared reference.

mod once;
mod ref_cell;

use crate::cmp::Ordering;
use crate::fmt::{self, Debug, Formatter};
use crate::ops::CoerceUnsized;
use crate::{mem, ptr};

pub use self::once::{LazyCell, OnceCell};
pub use self::ref_cell::{BorrowError, BorrowMutError, Ref, RefMut};

/// The primitive under all shared mutation. Its user must prevent aliasing.
#[lang = "unsafe_cell"]
#[repr(transparent)]
pub struct UnsafeCell<T: ?Sized> {
    value: T,
}

impl<T> UnsafeCell<T> {
    #[inline]
    pub const fn new(value: T) -> UnsafeCell<T> {
        UnsafeCell { value }
    }

    #[inline]
    #[rustc_allow_const_fn_unstable(const_precise_live_drops)]
    pub const fn into_inner(self) -> T {
        self.value
    }
}

impl<T: ?Sized> UnsafeCell<T> {
    /// Views an exclusive reference as a cell.
    #[inline]
    pub const fn from_mut(value: &mut T) -> &mut UnsafeCell<T> {
        // SAFETY: the layouts are the same.
        unsafe { &mut *(value as *mut T as *mut UnsafeCell<T>) }
    }

    /// A pointer through which the contents may be changed.
    #[inline]
    pub const fn get(&self) -> *mut T {
        &raw const self.value as *mut T
    }

    #[inline]
    pub const fn get_mut(&mut self) -> &mut T {
        &mut self.value
    }

    /// `get`, with no reference to the cell.
    #[inline]
    pub const fn raw_get(this: *const Self) -> *mut T {
        this as *const T as *mut T
    }
}

impl<T: ?Sized> Debug for UnsafeCell<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_struct("UnsafeCell").finish_non_exhaustive()
    }
}

/// A value that is only ever moved or copied in and out, and never borrowed.
#[repr(transparent)]
pub struct Cell<T: ?Sized> {
    value: UnsafeCell<T>,
}

// No reference to the contents of a shared `Cell` ever escapes, which makes each access below exclusive.
impl<T> Cell<T> {
    #[inline]
    pub const fn new(value: T) -> Cell<T> {
        Cell { value: UnsafeCell { value } }
    }

    #[inline]
    pub fn set(&self, value: T) {
        self.replace(value);
    }

    /// Stores a value and returns the earlier one.
    #[inline]
    pub const fn replace(&self, value: T) -> T {
        unsafe { ptr::replace(self.value.get(), value) }
    }

    /// Exchanges the contents of two cells.
    #[inline]
    pub fn swap(&self, other: &Self) {
        let distance = (self.as_ptr() as usize).abs_diff(other.as_ptr() as usize);
        assert!(distance == 0 || distance >= mem::size_of::<T>(), "`Cell::swap` on overlapping non-identical `Cell`s");
        unsafe { ptr::swap(self.as_ptr(), other.as_ptr()) }
    }

    #[inline]
    #[rustc_allow_const_fn_unstable(const_precise_live_drops)]
    pub const fn into_inner(self) -> T {
        self.value.value
    }
}

impl<T: Copy> Cell<T> {
    #[inline]
    pub const fn get(&self) -> T {
        self.value.value
    }

    /// Replaces the value by what `f` makes of it.
    #[inline]
    pub fn update(&self, f: impl FnOnce(T) -> T) {
        self.set(f(self.get()));
    }
}

impl<T: Default> Cell<T> {
    /// Moves the value out and leaves the default.
    pub fn take(&self) -> T {
        self.replace(T::default())
    }
}

impl<T: ?Sized> Cell<T> {
    #[inline]
    pub const fn as_ptr(&self) -> *mut T {
        self.value.get()
    }

    #[inline]
    pub const fn get_mut(&mut self) -> &mut T {
        &mut self.value.value
    }

    /// Views an exclusive reference as a cell.
    #[inline]
    pub const fn from_mut(value: &mut T) -> &Cell<T> {
        // SAFETY: the layouts are the same.
        unsafe { &*(value as *mut T as *const Cell<T>) }
    }
}

impl<T> Cell<[T]> {
    /// Views each element as a cell of its own.
    pub const fn as_slice_of_cells(&self) -> &[Cell<T>] {
        // SAFETY: the layouts are the same.
        unsafe { &*(self as *const Self as *const [Cell<T>]) }
    }
}

impl<T, const N: usize> Cell<[T; N]> {
    /// Views each element as a cell of its own.
    pub const fn as_array_of_cells(&self) -> &[Cell<T>; N] {
        // SAFETY: the layouts are the same.
        unsafe { &*(self as *const Self as *const [Cell<T>; N]) }
    }
}

impl<T> AsRef<[Cell<T>]> for Cell<[T]> {
    fn as_ref(&self) -> &[Cell<T>] {
        self.as_slice_of_cells()
    }
}

impl<T, const N: usize> AsRef<[Cell<T>]> for Cell<[T; N]> {
    fn as_ref(&self) -> &[Cell<T>] {
        self.as_array_of_cells()
    }
}

impl<T, const N: usize> AsRef<[Cell<T>; N]> for Cell<[T; N]> {
    fn as_ref(&self) -> &[Cell<T>; N] {
        self.as_array_of_cells()
    }
}

impl<T: Copy> Clone for Cell<T> {
    #[inline]
    fn clone(&self) -> Self {
        Cell::new(self.get())
    }
}

impl<T: PartialEq + Copy> PartialEq for Cell<T> {
    fn eq(&self, other: &Self) -> bool {
        self.get() == other.get()
    }
}

impl<T: Eq + Copy> Eq for Cell<T> {}

impl<T: PartialOrd + Copy> PartialOrd for Cell<T> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        self.get().partial_cmp(&other.get())
    }
}

impl<T: Ord + Copy> Ord for Cell<T> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.get().cmp(&other.get())
    }
}

impl<T: Copy + Debug> Debug for Cell<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_struct("Cell").field("value", &self.get()).finish()
    }
}

/// A value that is lent out either to many readers or to one writer.
pub struct RefCell<T: ?Sized> {
    /// The number of `Ref`s if positive, and of `RefMut`s (to disjoint parts) if negative.
    loans: UnsafeCell<isize>,
    value: UnsafeCell<T>,
}

macro_rules! shared_impls {
    ($($Cell:ident)*) => {$(
        impl<T: ?Sized> !Sync for $Cell<T> {}

        impl<T: CoerceUnsized<U>, U> CoerceUnsized<$Cell<U>> for $Cell<T> {}

        impl<T: Default> Default for $Cell<T> {
            fn default() -> Self {
                $Cell::new(T::default())
            }
        }

        impl<T> From<T> for $Cell<T> {
            fn from(value: T) -> Self {
                $Cell::new(value)
            }
        }
    )*};
}

shared_impls!(UnsafeCell Cell RefCell);

unsafe impl<T: ?Sized + Send> Send for Cell<T> {}
unsafe impl<T: ?Sized + Send> Send for RefCell<T> {}
