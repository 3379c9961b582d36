//! What the built-in `format_args!` expands to.
//!
//! `format_args!("x = {}, {:>5.*?}", a, b, c)` becomes a struct literal, so that `let` extends its temporaries:
//!
//! ```text
//! core::fmt::Arguments {
//!     __template: b"x = \xFF\x00, \xFE...",
//!     __slots: &[Argument::display(&a), Argument::count(&b), Argument::debug(&c)],
//! }
//! ```
//!
//! There is one slot for each pair of an argument and a way in which it is used. Where an argument has several slots,
//! they are built as `&match (&a, &b) { args => [Argument::display(args.0), Argument::debug(args.0), ...] }`.
//!
//! The template is the literal text in UTF-8, with placeholders that start with a byte that UTF-8 never uses:
//!
//! | Bytes | Meaning |
//! | --- | --- |
//! | `0xFF`, slot: u8 | format that slot with no options |
//! | `0xFE`, slot: u16, fill: u24, flags: u16, width: u16, precision: u16 | the same with options, all little-endian |
//!
//! The flags are the constants of this module. With no slots, the template is the whole text.

use super::{Binary, Debug, Display, Formatter, LowerExp, LowerHex, Octal, Pointer, Result, UpperExp, UpperHex};
use crate::intrinsics::transmute;
use crate::marker::PhantomData;

pub(super) const PLAIN_PLACEHOLDER: u8 = 0xFF;
pub(super) const FULL_PLACEHOLDER: u8 = 0xFE;

pub(super) const SIGN_PLUS: u16 = 0x001;
pub(super) const SIGN_MINUS: u16 = 0x002;
pub(super) const ALTERNATE: u16 = 0x004;
pub(super) const ZERO_PAD: u16 = 0x008;
pub(super) const DEBUG_LOWER_HEX: u16 = 0x010;
pub(super) const DEBUG_UPPER_HEX: u16 = 0x020;
pub(super) const ALIGN_LEFT: u16 = 0x040;
pub(super) const ALIGN_CENTER: u16 = 0x080;
pub(super) const ALIGN_RIGHT: u16 = 0x0C0;
pub(super) const ALIGN_MASK: u16 = 0x0C0;
pub(super) const HAS_WIDTH: u16 = 0x100;
pub(super) const HAS_PRECISION: u16 = 0x200;
/// Set beside `HAS_WIDTH` when the width field is the index of a `count` slot.
pub(super) const WIDTH_IN_SLOT: u16 = 0x400;
/// Set beside `HAS_PRECISION` when the precision field is the index of a `count` slot.
pub(super) const PRECISION_IN_SLOT: u16 = 0x800;

type ErasedFormat = fn(*const (), &mut Formatter<'_>) -> Result;

/// A borrowed value with the function that formats it, or a width or precision.
#[derive(Clone, Copy)]
pub struct Argument<'a> {
    value: *const (),
    /// `None` for a count, whose `value` points to a `usize`.
    format: Option<ErasedFormat>,
    borrow: PhantomData<&'a ()>,
}

macro_rules! constructors {
    ($($name:ident: $Trait:ident),*) => {$(
        #[inline]
        #[rustc_extends_temporaries]
        pub fn $name<T: $Trait>(value: &'a T) -> Argument<'a> {
            let format: fn(&T, &mut Formatter<'_>) -> Result = <T as $Trait>::fmt;
            // SAFETY: `&T` and `*const ()` are passed alike, and the function only ever receives `value`.
            Argument { value: value as *const T as *const (), format: unsafe { transmute(format) }, borrow: PhantomData }
        }
    )*};
}

impl<'a> Argument<'a> {
    constructors! {
        display: Display, debug: Debug, lower_hex: LowerHex, upper_hex: UpperHex, octal: Octal, binary: Binary,
        lower_exp: LowerExp, upper_exp: UpperExp, pointer: Pointer
    }

    #[inline]
    #[track_caller]
    #[rustc_extends_temporaries]
    pub fn count(value: &'a usize) -> Argument<'a> {
        if *value > 0xFFFF {
            crate::panicking::panic("Formatting argument out of range");
        }
        Argument { value: value as *const usize as *const (), format: None, borrow: PhantomData }
    }

    #[inline]
    pub(super) fn write(&self, f: &mut Formatter<'_>) -> Result {
        match self.format {
            Some(format) => format(self.value, f),
            None => Ok(()),
        }
    }

    #[inline]
    pub(super) fn as_count(&self) -> u16 {
        match self.format {
            Some(_) => 0,
            // SAFETY: only `count` leaves out the function.
            None => unsafe { *(self.value as *const usize) as u16 },
        }
    }
}
