//! `Box`, a pointer that owns one value on the heap.

mod convert;
mod forward;

use core::intrinsics::{align_of, align_of_val, size_of, size_of_val, transmute_unchecked, write_via_move};
use core::marker::{PhantomData, Unsize};
use core::mem::MaybeUninit;
use core::ops::{CoerceUnsized, Deref, DerefMut, DispatchFromDyn};
use core::pin::Pin;
use core::ptr::{self, NonNull};

use crate::alloc::{acquire, release};
use crate::vec::Vec;

/// An owned value on the heap.
#[lang = "owned_box"]
#[fundamental]
pub struct Box<T: ?Sized>(NonNull<T>, PhantomData<T>);

unsafe impl<T: ?Sized + Send> Send for Box<T> {}
unsafe impl<T: ?Sized + Sync> Sync for Box<T> {}
impl<T: ?Sized + core::panic::UnwindSafe> core::panic::UnwindSafe for Box<T> {}
impl<T: ?Sized + Unsize<U>, U: ?Sized> CoerceUnsized<Box<U>> for Box<T> {}
impl<T: ?Sized + Unsize<U>, U: ?Sized> DispatchFromDyn<Box<U>> for Box<T> {}

impl<T> Box<T> {
    /// Moves `value` to the heap.
    #[inline]
    pub fn new(value: T) -> Box<T> {
        let place = acquire(size_of::<T>(), align_of::<T>()) as *mut T;
        // SAFETY: the memory fits a `T`, and a box is laid out as its pointer.
        unsafe {
            write_via_move(place, value);
            transmute_unchecked(place)
        }
    }

    /// Allocates room for a `T` without filling it.
    pub fn new_uninit() -> Box<MaybeUninit<T>> {
        // SAFETY: the memory fits a `T`.
        unsafe { Box::from_raw(acquire(size_of::<T>(), align_of::<T>()) as *mut MaybeUninit<T>) }
    }

    /// Allocates room for a `T`, filled with zero bytes.
    pub fn new_zeroed() -> Box<MaybeUninit<T>> {
        let mut room = Box::<T>::new_uninit();
        // SAFETY: the room is for one `T`.
        unsafe { ptr::write_bytes(room.as_mut_ptr(), 0, 1) };
        room
    }

    /// Moves `value` to the heap and pins it there.
    pub fn pin(value: T) -> Pin<Box<T>> {
        Box::into_pin(Box::new(value))
    }
}

impl<T> Box<[T]> {
    /// Allocates room for `len` elements without filling it.
    pub fn new_uninit_slice(len: usize) -> Box<[MaybeUninit<T>]> {
        let mut room = Vec::with_capacity(len);
        // SAFETY: a `MaybeUninit` needs no value.
        unsafe { room.set_len(len) };
        room.into_boxed_slice()
    }

    /// Allocates room for `len` elements, filled with zero bytes.
    pub fn new_zeroed_slice(len: usize) -> Box<[MaybeUninit<T>]> {
        let mut room = Box::<[T]>::new_uninit_slice(len);
        // SAFETY: the room is for `len` elements.
        unsafe { ptr::write_bytes(room.as_mut_ptr(), 0, len) };
        room
    }
}

impl<T> Box<MaybeUninit<T>> {
    /// Treats the room as filled.
    pub unsafe fn assume_init(self) -> Box<T> {
        transmute_unchecked(self)
    }

    /// Fills the room with `value`.
    pub fn write(mut boxed: Self, value: T) -> Box<T> {
        *boxed = MaybeUninit::new(value);
        // SAFETY: it was just filled.
        unsafe { boxed.assume_init() }
    }
}

impl<T> Box<[MaybeUninit<T>]> {
    /// Treats every element as filled.
    pub unsafe fn assume_init(self) -> Box<[T]> {
        transmute_unchecked(self)
    }
}

impl<T: ?Sized> Box<T> {
    /// Takes ownership of what `into_raw` returned.
    #[inline]
    pub unsafe fn from_raw(raw: *mut T) -> Box<T> {
        transmute_unchecked(raw)
    }

    /// Gives up ownership, and returns the pointer.
    #[inline]
    pub fn into_raw(boxed: Self) -> *mut T {
        // SAFETY: a box is laid out as its pointer.
        unsafe { transmute_unchecked(boxed) }
    }

    /// Keeps the value alive for good.
    pub fn leak<'a>(boxed: Self) -> &'a mut T
    where
        T: 'a,
    {
        // SAFETY: nothing else owns the value now.
        unsafe { &mut *Box::into_raw(boxed) }
    }

    /// Pins the value where it is.
    pub fn into_pin(boxed: Self) -> Pin<Self> {
        // SAFETY: moving a box does not move its value.
        unsafe { Pin::new_unchecked(boxed) }
    }
}

/// The compiler drops the value first, so this only frees the memory.
unsafe impl<#[may_dangle] T: ?Sized> Drop for Box<T> {
    #[inline]
    fn drop(&mut self) {
        // SAFETY: the memory came from `acquire` with the value's size and alignment.
        unsafe {
            let value: *mut T = transmute_unchecked(self.0);
            release(value as *mut u8, size_of_val(value), align_of_val(value));
        }
    }
}

impl<T: ?Sized> Deref for Box<T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        &**self
    }
}

impl<T: ?Sized> DerefMut for Box<T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut T {
        &mut **self
    }
}

impl<T: Clone> Clone for Box<T> {
    fn clone(&self) -> Self {
        Box::new(T::clone(self))
    }

    fn clone_from(&mut self, source: &Self) {
        T::clone_from(self, source)
    }
}

impl<T: Clone> Clone for Box<[T]> {
    fn clone(&self) -> Self {
        self.to_vec().into_boxed_slice()
    }

    fn clone_from(&mut self, source: &Self) {
        if self.len() == source.len() {
            self.clone_from_slice(source);
        } else {
            *self = source.clone();
        }
    }
}

impl Clone for Box<str> {
    fn clone(&self) -> Self {
        Box::from(&**self)
    }
}

impl<T: Default> Default for Box<T> {
    fn default() -> Self {
        Box::new(T::default())
    }
}

impl<T: ?Sized> Default for Pin<Box<T>>
where
    Box<T>: Default,
{
    fn default() -> Self {
        Box::into_pin(Box::default())
    }
}

impl<T> Default for Box<[T]> {
    fn default() -> Self {
        Vec::new().into_boxed_slice()
    }
}

impl Default for Box<str> {
    fn default() -> Self {
        Box::from("")
    }
}
