//! The traits behind the `?` operator.

use super::ControlFlow;

/// Types that `?` splits into a value to go on with or a residual to return.
#[lang = "Try"]
pub trait Try: FromResidual {
    type Output;
    type Residual;

    /// Wraps a success.
    #[lang = "from_output"]
    fn from_output(output: Self::Output) -> Self;

    /// Decides whether to go on.
    #[lang = "branch"]
    fn branch(self) -> ControlFlow<Self::Residual, Self::Output>;
}

/// Return types that can hold the residual `R`.
#[rustc_diagnostic_item = "FromResidual"]
pub trait FromResidual<R = <Self as Try>::Residual> {
    #[lang = "from_residual"]
    fn from_residual(residual: R) -> Self;
}

/// Names the `Try` type that has this residual and the output `O`.
pub trait Residual<O>: Sized {
    type TryType: Try<Output = O, Residual = Self>;
}
