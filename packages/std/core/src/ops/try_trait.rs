//! The traits behind the `?` operator.

use super::ControlFlow;

/// Types that `?` splits into a value to go on with or a residual to return.
#[lang = "Try"]
#[diagnostic::on_unimplemented(
    message = "the `?` operator can only be applied to values that implement `Try`",
    label = "`{Self}` is neither a `Result` nor an `Option`"
)]
#[unstable(feature = "try_trait_v2")]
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
#[diagnostic::on_unimplemented(
    message = "the `?` operator cannot pass this failure on from a function that returns `{Self}`",
    note = "`?` on a `Result` needs a function that returns a `Result`, and on an `Option` one that returns an `Option`"
)]
#[unstable(feature = "try_trait_v2")]
pub trait FromResidual<R = <Self as Try>::Residual> {
    #[lang = "from_residual"]
    fn from_residual(residual: R) -> Self;
}

/// Names the `Try` type that has this residual and the output `O`.
#[unstable(feature = "try_trait_v2_residual")]
pub trait Residual<O>: Sized {
    type TryType: Try<Output = O, Residual = Self>;
}
