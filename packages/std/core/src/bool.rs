//! The methods of `bool`.

impl bool {
    /// `Some(value)` if true.
    #[inline]
    pub fn then_some<T>(self, value: T) -> Option<T> {
        if self {
            Some(value)
        } else {
            None
        }
    }

    /// `Some(make())` if true.
    #[inline]
    pub fn then<T, F: FnOnce() -> T>(self, make: F) -> Option<T> {
        if self {
            Some(make())
        } else {
            None
        }
    }
}
