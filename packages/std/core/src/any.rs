//! Telling types apart at run time.

use crate::hash::{Hash, Hasher};
use crate::{fmt, intrinsics};

/// Any type without borrowed data, which can be recovered from a trait object.
#[rustc_diagnostic_item = "Any"]
#[rustc_has_incoherent_inherent_impls]
pub trait Any: 'static {
    fn type_id(&self) -> TypeId;
}

impl<T: 'static + ?Sized> Any for T {
    fn type_id(&self) -> TypeId {
        TypeId::of::<T>()
    }
}

macro_rules! downcasts {
    ($($Object:ty),*) => {$(
        impl $Object {
            /// Tells whether the value is a `T`.
            #[inline]
            pub fn is<T: Any>(&self) -> bool {
                <$Object as Any>::type_id(self) == TypeId::of::<T>()
            }

            /// Borrows the value as a `T`, if it is one.
            #[inline]
            pub fn downcast_ref<T: Any>(&self) -> Option<&T> {
                // SAFETY: the type has been checked.
                if self.is::<T>() { Some(unsafe { &*(self as *const Self as *const T) }) } else { None }
            }

            /// Borrows the value mutably as a `T`, if it is one.
            #[inline]
            pub fn downcast_mut<T: Any>(&mut self) -> Option<&mut T> {
                // SAFETY: the type has been checked.
                if self.is::<T>() { Some(unsafe { &mut *(self as *mut Self as *mut T) }) } else { None }
            }
        }

        impl fmt::Debug for $Object {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str("Any { .. }")
            }
        }
    )*};
}

downcasts!(dyn Any, dyn Any + Send, dyn Any + Send + Sync);

/// Identifies a type.
#[lang = "type_id"]
#[derive(Clone, Copy, Eq, PartialOrd, Ord)]
pub struct TypeId {
    id: u128,
}

impl TypeId {
    #[inline]
    #[must_use]
    pub const fn of<T: ?Sized + 'static>() -> TypeId {
        TypeId { id: intrinsics::type_id::<T>() }
    }
}

// Not derived, so that a `TypeId` cannot be a pattern.
impl PartialEq for TypeId {
    #[inline]
    fn eq(&self, other: &TypeId) -> bool {
        self.id == other.id
    }
}

impl Hash for TypeId {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.id as u64)
    }
}

impl fmt::Debug for TypeId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "TypeId({:#034x})", self.id)
    }
}

/// The name of `T`, for diagnostics.
#[must_use]
pub const fn type_name<T: ?Sized>() -> &'static str {
    intrinsics::type_name::<T>()
}

/// The name of a value's static type, for diagnostics.
#[must_use]
pub const fn type_name_of_val<T: ?Sized>(_value: &T) -> &'static str {
    intrinsics::type_name::<T>()
}
