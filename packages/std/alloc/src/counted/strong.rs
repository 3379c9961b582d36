//! The owning pointer.

macro_rules! strong_pointer {
    ($(#[$attribute:meta])* $Name:ident) => {
        use core::cell::Cell;
        use core::marker::{PhantomData, Unsize};
        use core::mem::{self, MaybeUninit};
        use core::ops::{CoerceUnsized, Deref, DispatchFromDyn};
        use core::panic::{RefUnwindSafe, UnwindSafe};
        use core::pin::Pin;
        use core::ptr::{self, NonNull};

        use crate::borrow::{Cow, ToOwned};
        use crate::boxed::Box;
        use crate::counted::{decrement, increment, CloneToBox, Counts, Shared, DETACHED};
        use crate::string::String;
        use crate::vec::Vec;

        $(#[$attribute])*
        pub struct $Name<T: ?Sized> {
            shared: NonNull<Shared<T>>,
            owns: PhantomData<Shared<T>>,
        }

        impl<T: ?Sized + RefUnwindSafe> UnwindSafe for $Name<T> {}
        impl<T: ?Sized + RefUnwindSafe> RefUnwindSafe for $Name<T> {}
        impl<T: ?Sized + Unsize<U>, U: ?Sized> CoerceUnsized<$Name<U>> for $Name<T> {}
        impl<T: ?Sized + Unsize<U>, U: ?Sized> DispatchFromDyn<$Name<U>> for $Name<T> {}

        __forward_to_target!($Name);

        impl<T> $Name<T> {
            /// Moves `value` to the heap, with one owner.
            pub fn new(value: T) -> Self {
                let counts = Counts { strong: Cell::new(1), weak: Cell::new(1) };
                // SAFETY: the counts are for this one pointer.
                unsafe { Self::from_shared(Box::into_raw(Box::new(Shared { counts, value }))) }
            }

            /// Builds a value that holds weak pointers to itself. They upgrade only once `make` has returned.
            pub fn new_cyclic<F: FnOnce(&Weak<T>) -> T>(make: F) -> Self {
                let room = Self::new_uninit();
                let shared = room.shared.as_ptr() as *mut Shared<T>;
                room.counts().strong.set(0);
                mem::forget(room);
                // SAFETY: `weak` holds the one weak count, until the first strong pointer takes it over.
                unsafe {
                    let weak = Weak { shared: NonNull::new_unchecked(shared) };
                    ptr::write(&raw mut (*shared).value, make(&weak));
                    (*shared).counts.strong.set(1);
                    mem::forget(weak);
                    Self::from_shared(shared)
                }
            }

            /// Allocates room for a `T` without filling it.
            pub fn new_uninit() -> $Name<MaybeUninit<T>> {
                $Name::new(MaybeUninit::uninit())
            }

            /// Allocates room for a `T`, filled with zero bytes.
            pub fn new_zeroed() -> $Name<MaybeUninit<T>> {
                $Name::new(MaybeUninit::zeroed())
            }

            /// Moves `value` to the heap and pins it there.
            pub fn pin(value: T) -> Pin<Self> {
                // SAFETY: a shared value never moves.
                unsafe { Pin::new_unchecked(Self::new(value)) }
            }

            /// Takes the value if this is its only owner.
            pub fn try_unwrap(this: Self) -> Result<T, Self> {
                if Self::strong_count(&this) != 1 {
                    return Err(this);
                }
                // SAFETY: the value is read once, and `abandon` does not drop it.
                let value = unsafe { ptr::read(&*this) };
                Self::abandon(this);
                Ok(value)
            }

            /// Takes the value if this is its only owner, and otherwise drops the pointer.
            pub fn into_inner(this: Self) -> Option<T> {
                Self::try_unwrap(this).ok()
            }
        }

        impl<T: Clone> $Name<T> {
            /// Takes the value if this is its only owner, and otherwise clones it.
            pub fn unwrap_or_clone(this: Self) -> T {
                Self::try_unwrap(this).unwrap_or_else(|shared| T::clone(&shared))
            }
        }

        impl<T: ?Sized + CloneToBox> $Name<T> {
            /// The value to change, cloned first if it has other owners. Weak pointers lose it.
            pub fn make_mut(this: &mut Self) -> &mut T {
                if Self::strong_count(this) != 1 {
                    *this = Self::from(T::clone_to_box(this));
                } else if Self::weak_count(this) != 0 {
                    // SAFETY: the value moves to a new allocation, and `abandon` does not drop the old one.
                    let moved = unsafe { Self::from_shared(Shared::copy_of(&**this)) };
                    Self::abandon(mem::replace(this, moved));
                }
                // SAFETY: no other pointer is left.
                unsafe { &mut (*this.shared.as_ptr()).value }
            }
        }

        impl<T> $Name<[T]> {
            /// Allocates room for `len` elements without filling it.
            pub fn new_uninit_slice(len: usize) -> $Name<[MaybeUninit<T>]> {
                $Name::from(Box::<[T]>::new_uninit_slice(len))
            }

            /// Allocates room for `len` elements, filled with zero bytes.
            pub fn new_zeroed_slice(len: usize) -> $Name<[MaybeUninit<T>]> {
                $Name::from(Box::<[T]>::new_zeroed_slice(len))
            }
        }

        impl<T> $Name<MaybeUninit<T>> {
            /// Treats the room as filled.
            pub unsafe fn assume_init(self) -> $Name<T> {
                $Name::from_raw(Self::into_raw(self) as *const T)
            }
        }

        impl<T> $Name<[MaybeUninit<T>]> {
            /// Treats every element as filled.
            pub unsafe fn assume_init(self) -> $Name<[T]> {
                $Name::from_raw(Self::into_raw(self) as *const [T])
            }
        }

        impl<T: ?Sized> $Name<T> {
            /// A weak pointer to the same value.
            pub fn downgrade(this: &Self) -> Weak<T> {
                increment(&this.counts().weak);
                Weak { shared: this.shared }
            }

            /// The number of owners.
            pub fn strong_count(this: &Self) -> usize {
                this.counts().strong.get()
            }

            /// The number of weak pointers.
            pub fn weak_count(this: &Self) -> usize {
                this.counts().weak.get() - 1
            }

            /// The value to change, if no other pointer of either kind leads to it.
            pub fn get_mut(this: &mut Self) -> Option<&mut T> {
                let is_alone = Self::strong_count(this) == 1 && Self::weak_count(this) == 0;
                // SAFETY: no other pointer exists.
                if is_alone { Some(unsafe { &mut (*this.shared.as_ptr()).value }) } else { None }
            }

            /// Whether both point to one allocation.
            pub fn ptr_eq(this: &Self, other: &Self) -> bool {
                ptr::addr_eq(this.shared.as_ptr(), other.shared.as_ptr())
            }

            /// Where the value is.
            pub fn as_ptr(this: &Self) -> *const T {
                &raw const **this
            }

            /// Gives up the pointer without giving up its count.
            pub fn into_raw(this: Self) -> *const T {
                let value = Self::as_ptr(&this);
                mem::forget(this);
                value
            }

            /// Takes over the count of what `into_raw` returned.
            pub unsafe fn from_raw(value: *const T) -> Self {
                Self::from_shared(Shared::containing(value))
            }

            /// Adds an owner to what `into_raw` returned.
            pub unsafe fn increment_strong_count(value: *const T) {
                increment(&(*Shared::containing(value)).counts.strong);
            }

            /// Drops an owner of what `into_raw` returned.
            pub unsafe fn decrement_strong_count(value: *const T) {
                drop(Self::from_raw(value));
            }

            #[inline]
            unsafe fn from_shared(shared: *mut Shared<T>) -> Self {
                $Name { shared: NonNull::new_unchecked(shared), owns: PhantomData }
            }

            #[inline]
            fn counts(&self) -> &Counts {
                // SAFETY: an owner keeps the allocation alive.
                unsafe { &(*self.shared.as_ptr()).counts }
            }

            /// Ends the only owner without dropping the value.
            fn abandon(this: Self) {
                this.counts().strong.set(0);
                drop(Weak { shared: this.shared });
                mem::forget(this);
            }
        }

        impl<T: ?Sized> Deref for $Name<T> {
            type Target = T;

            #[inline]
            fn deref(&self) -> &T {
                // SAFETY: an owner keeps the value alive.
                unsafe { &(*self.shared.as_ptr()).value }
            }
        }

        impl<T: ?Sized> Clone for $Name<T> {
            #[inline]
            fn clone(&self) -> Self {
                increment(&self.counts().strong);
                $Name { shared: self.shared, owns: PhantomData }
            }
        }

        unsafe impl<#[may_dangle] T: ?Sized> Drop for $Name<T> {
            fn drop(&mut self) {
                if decrement(&self.counts().strong) {
                    // The owners' weak count is given up afterwards, also if dropping the value panics.
                    let _weak = Weak { shared: self.shared };
                    // SAFETY: this was the last owner.
                    unsafe { ptr::drop_in_place(&raw mut (*self.shared.as_ptr()).value) };
                }
            }
        }
    };
}
