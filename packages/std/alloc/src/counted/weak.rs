//! The pointer that does not keep its value alive.

macro_rules! weak_pointer {
    ($Strong:ident) => {
        /// A pointer that does not own its value, and so can break a cycle.
        pub struct Weak<T: ?Sized> {
            shared: NonNull<Shared<T>>,
        }

        impl<T: ?Sized + Unsize<U>, U: ?Sized> CoerceUnsized<Weak<U>> for Weak<T> {}
        impl<T: ?Sized + Unsize<U>, U: ?Sized> DispatchFromDyn<Weak<U>> for Weak<T> {}

        impl<T> Weak<T> {
            /// A pointer that never upgrades. It allocates nothing.
            pub const fn new() -> Self {
                // SAFETY: the address is not zero.
                Weak { shared: unsafe { NonNull::new_unchecked(DETACHED as *mut Shared<T>) } }
            }
        }

        impl<T: ?Sized> Weak<T> {
            /// A new owner of the value, unless it has been dropped.
            pub fn upgrade(&self) -> Option<$Strong<T>> {
                let counts = self.counts().filter(|counts| counts.strong.get() > 0)?;
                increment(&counts.strong);
                Some($Strong { shared: self.shared, owns: PhantomData })
            }

            /// The number of owners.
            pub fn strong_count(&self) -> usize {
                self.counts().map_or(0, |counts| counts.strong.get())
            }

            /// The number of weak pointers, or 0 once the value has been dropped.
            pub fn weak_count(&self) -> usize {
                self.counts().filter(|counts| counts.strong.get() > 0).map_or(0, |counts| counts.weak.get() - 1)
            }

            /// Whether both point to one allocation, or both to none.
            pub fn ptr_eq(&self, other: &Self) -> bool {
                ptr::addr_eq(self.shared.as_ptr(), other.shared.as_ptr())
            }

            /// Where the value is or was.
            pub fn as_ptr(&self) -> *const T {
                let shared = self.shared.as_ptr();
                // SAFETY: a weak count keeps the memory allocated.
                if self.counts().is_some() {
                    unsafe { &raw const (*shared).value }
                } else {
                    shared as *const T
                }
            }

            /// Gives up the pointer without giving up its count.
            pub fn into_raw(self) -> *const T {
                let value = self.as_ptr();
                mem::forget(self);
                value
            }

            /// Takes over the count of what `into_raw` returned.
            pub unsafe fn from_raw(value: *const T) -> Self {
                let shared = if value.addr() == DETACHED { value as *mut Shared<T> } else { Shared::containing(value) };
                Weak { shared: NonNull::new_unchecked(shared) }
            }

            #[inline]
            fn counts(&self) -> Option<&Counts> {
                let counts = self.shared.as_ptr() as *const Counts;
                // SAFETY: a weak count keeps the memory allocated.
                if counts as usize == DETACHED {
                    None
                } else {
                    Some(unsafe { &*counts })
                }
            }
        }

        impl<T: ?Sized> Clone for Weak<T> {
            fn clone(&self) -> Self {
                if let Some(counts) = self.counts() {
                    increment(&counts.weak);
                }
                Weak { shared: self.shared }
            }
        }

        unsafe impl<#[may_dangle] T: ?Sized> Drop for Weak<T> {
            fn drop(&mut self) {
                if let Some(_) = self.counts() {
                    // SAFETY: this pointer holds a weak count.
                    unsafe { Shared::release_weak(self.shared.as_ptr()) }
                }
            }
        }

        impl<T> Default for Weak<T> {
            fn default() -> Self {
                Weak::new()
            }
        }

        impl<T: ?Sized> core::fmt::Debug for Weak<T> {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                f.write_str("(Weak)")
            }
        }
    };
}
