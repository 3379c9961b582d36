//! How `RefCell` checks the borrowing rules at run time. The type itself is in the parent, whose path programs print.

use super::{RefCell, UnsafeCell};
use crate::cmp::Ordering;
use crate::fmt::{self, Debug, Display, Formatter};
use crate::marker::{PhantomData, Unsize};
use crate::mem;
use crate::ops::{CoerceUnsized, Deref, DerefMut};
use crate::ptr::NonNull;

/// The value is lent to a writer.
#[derive(Debug)]
#[non_exhaustive]
pub struct BorrowError;

/// The value is lent out.
#[derive(Debug)]
#[non_exhaustive]
pub struct BorrowMutError;

simple_error!(BorrowError, "RefCell already mutably borrowed");
simple_error!(BorrowMutError, "RefCell already borrowed");

/// Counts as one loan while it lives.
struct Loan<'a> {
    loans: &'a UnsafeCell<isize>,
}

impl<'a> Loan<'a> {
    #[inline]
    fn new(loans: &'a UnsafeCell<isize>, step: isize) -> Loan<'a> {
        let count = loans.value;
        if count == isize::MAX || count == isize::MIN {
            panic!("too many borrows of a RefCell");
        }
        // SAFETY: nothing keeps a reference to the count.
        unsafe { *loans.get() = count + step };
        Loan { loans }
    }

    fn another(&self) -> Loan<'a> {
        Loan::new(self.loans, self.loans.value.signum())
    }
}

impl Drop for Loan<'_> {
    #[inline]
    fn drop(&mut self) {
        let count = self.loans.value;
        // SAFETY: nothing keeps a reference to the count.
        unsafe { *self.loans.get() = if count > 0 { count - 1 } else { count + 1 } };
    }
}

impl<T> RefCell<T> {
    #[inline]
    pub const fn new(value: T) -> RefCell<T> {
        RefCell { loans: UnsafeCell { value: 0 }, value: UnsafeCell { value } }
    }

    #[inline]
    #[rustc_allow_const_fn_unstable(const_precise_live_drops)]
    pub const fn into_inner(self) -> T {
        self.value.value
    }

    /// Stores a value and returns the earlier one. Panics if that is lent out.
    #[track_caller]
    pub fn replace(&self, value: T) -> T {
        mem::replace(&mut *self.borrow_mut(), value)
    }

    /// `replace` with what `f` makes of the earlier value.
    #[track_caller]
    pub fn replace_with<F: FnOnce(&mut T) -> T>(&self, f: F) -> T {
        let place = &mut *self.borrow_mut();
        let value = f(place);
        mem::replace(place, value)
    }

    /// Exchanges the contents of two different cells.
    pub fn swap(&self, other: &Self) {
        mem::swap(&mut *self.borrow_mut(), &mut *other.borrow_mut())
    }
}

impl<T: Default> RefCell<T> {
    /// Moves the value out and leaves the default.
    pub fn take(&self) -> T {
        self.replace(T::default())
    }
}

impl<T: ?Sized> RefCell<T> {
    /// Lends the value for reading. Panics if a writer has it.
    #[inline]
    #[track_caller]
    pub fn borrow(&self) -> Ref<'_, T> {
        if self.loans.value < 0 {
            panic!("RefCell already mutably borrowed");
        }
        Ref { value: NonNull::from_ref(&self.value.value), loan: Loan::new(&self.loans, 1) }
    }

    /// Lends the value for writing. Panics if anyone has it.
    #[inline]
    #[track_caller]
    pub fn borrow_mut(&self) -> RefMut<'_, T> {
        if self.loans.value != 0 {
            panic!("RefCell already borrowed");
        }
        RefMut { value: NonNull::from_ref(&self.value.value), loan: Loan::new(&self.loans, -1), marker: PhantomData }
    }

    pub fn try_borrow(&self) -> Result<Ref<'_, T>, BorrowError> {
        if self.loans.value < 0 {
            return Err(BorrowError);
        }
        Ok(self.borrow())
    }

    pub fn try_borrow_mut(&self) -> Result<RefMut<'_, T>, BorrowMutError> {
        if self.loans.value != 0 {
            return Err(BorrowMutError);
        }
        Ok(self.borrow_mut())
    }

    /// Borrows without counting the loan. No writer may start while the reference lives.
    pub unsafe fn try_borrow_unguarded(&self) -> Result<&T, BorrowError> {
        if self.loans.value < 0 {
            return Err(BorrowError);
        }
        Ok(&self.value.value)
    }

    #[inline]
    pub const fn as_ptr(&self) -> *mut T {
        self.value.get()
    }

    #[inline]
    pub const fn get_mut(&mut self) -> &mut T {
        &mut self.value.value
    }
}

impl<T: Clone> Clone for RefCell<T> {
    #[track_caller]
    fn clone(&self) -> Self {
        RefCell::new(T::clone(&self.borrow()))
    }
}

impl<T: ?Sized + PartialEq> PartialEq for RefCell<T> {
    fn eq(&self, other: &Self) -> bool {
        *self.borrow() == *other.borrow()
    }
}

impl<T: ?Sized + Eq> Eq for RefCell<T> {}

impl<T: ?Sized + PartialOrd> PartialOrd for RefCell<T> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        T::partial_cmp(&*self.borrow(), &*other.borrow())
    }
}

impl<T: ?Sized + Ord> Ord for RefCell<T> {
    fn cmp(&self, other: &Self) -> Ordering {
        T::cmp(&*self.borrow(), &*other.borrow())
    }
}

impl<T: ?Sized + Debug> Debug for RefCell<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self.try_borrow() {
            Ok(value) => f.debug_struct("RefCell").field("value", &value).finish(),
            Err(_) => f.debug_struct("RefCell").field("value", &format_args!("<borrowed>")).finish(),
        }
    }
}

/// A loan for reading from a `RefCell`.
pub struct Ref<'b, T: ?Sized + 'b> {
    value: NonNull<T>,
    loan: Loan<'b>,
}

impl<'b, T: ?Sized> Ref<'b, T> {
    /// A second loan. This is no method, so that `clone` on a `Ref` clones the value.
    #[must_use]
    pub fn clone(original: &Ref<'b, T>) -> Ref<'b, T> {
        Ref { value: original.value, loan: original.loan.another() }
    }

    /// Narrows the loan to a part of the value.
    pub fn map<U: ?Sized, F: FnOnce(&T) -> &U>(original: Ref<'b, T>, f: F) -> Ref<'b, U> {
        Ref { value: NonNull::from_ref(f(&*original)), loan: original.loan }
    }

    /// Narrows the loan to a part that may not be there.
    pub fn filter_map<U: ?Sized, F>(original: Ref<'b, T>, f: F) -> Result<Ref<'b, U>, Self>
    where
        F: FnOnce(&T) -> Option<&U>,
    {
        match f(&*original) {
            Some(part) => Ok(Ref { value: NonNull::from_ref(part), loan: original.loan }),
            None => Err(original),
        }
    }

    /// Splits the loan into two for parts of the value.
    pub fn map_split<U: ?Sized, V: ?Sized, F>(original: Ref<'b, T>, f: F) -> (Ref<'b, U>, Ref<'b, V>)
    where
        F: FnOnce(&T) -> (&U, &V),
    {
        let (first, second) = f(&*original);
        let (first, second) = (NonNull::from_ref(first), NonNull::from_ref(second));
        (Ref { value: first, loan: original.loan.another() }, Ref { value: second, loan: original.loan })
    }
}

/// A loan for writing from a `RefCell`.
pub struct RefMut<'b, T: ?Sized + 'b> {
    value: NonNull<T>,
    loan: Loan<'b>,
    marker: PhantomData<&'b mut T>,
}

impl<'b, T: ?Sized> RefMut<'b, T> {
    /// Turns the loan into one for reading. It must be the only one, so never a half from `map_split`.
    #[doc(hidden)]
    pub fn downgrade(this: Self) -> Ref<'b, T> {
        let (value, loans) = (this.value, this.loan.loans);
        drop(this);
        Ref { value, loan: Loan::new(loans, 1) }
    }

    /// Narrows the loan to a part of the value.
    pub fn map<U: ?Sized, F: FnOnce(&mut T) -> &mut U>(mut original: RefMut<'b, T>, f: F) -> RefMut<'b, U> {
        RefMut { value: NonNull::from_mut(f(&mut *original)), loan: original.loan, marker: PhantomData }
    }

    /// Narrows the loan to a part that may not be there.
    pub fn filter_map<U: ?Sized, F>(mut original: RefMut<'b, T>, f: F) -> Result<RefMut<'b, U>, Self>
    where
        F: FnOnce(&mut T) -> Option<&mut U>,
    {
        match f(&mut *original) {
            Some(part) => Ok(RefMut { value: NonNull::from_mut(part), loan: original.loan, marker: PhantomData }),
            None => Err(original),
        }
    }

    /// Splits the loan into two for disjoint parts of the value.
    pub fn map_split<U: ?Sized, V: ?Sized, F>(mut original: RefMut<'b, T>, f: F) -> (RefMut<'b, U>, RefMut<'b, V>)
    where
        F: FnOnce(&mut T) -> (&mut U, &mut V),
    {
        let loan = original.loan.another();
        let (first, second) = f(&mut *original);
        (
            RefMut { value: NonNull::from_mut(first), loan, marker: PhantomData },
            RefMut { value: NonNull::from_mut(second), loan: original.loan, marker: PhantomData },
        )
    }
}

impl<T: ?Sized> DerefMut for RefMut<'_, T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut T {
        // SAFETY: the loan is exclusive.
        unsafe { self.value.as_mut() }
    }
}

macro_rules! guard_impls {
    ($($Guard:ident)*) => {$(
        impl<T: ?Sized> Deref for $Guard<'_, T> {
            type Target = T;

            #[inline]
            fn deref(&self) -> &T {
                // SAFETY: the loan keeps other writers away.
                unsafe { self.value.as_ref() }
            }
        }

        impl<'b, T: ?Sized + Unsize<U>, U: ?Sized> CoerceUnsized<$Guard<'b, U>> for $Guard<'b, T> {}

        impl<T: ?Sized + Debug> Debug for $Guard<'_, T> {
            fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
                T::fmt(&**self, f)
            }
        }

        impl<T: ?Sized + Display> Display for $Guard<'_, T> {
            fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
                T::fmt(&**self, f)
            }
        }
    )*};
}

guard_impls!(Ref RefMut);
