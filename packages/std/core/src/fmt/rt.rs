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

use super::formatter::Options;
use super::{Binary, Debug, Display, Formatter, LowerExp, LowerHex, Octal, Pointer, Result, UpperExp, UpperHex, Write};
use crate::intrinsics::{aggregate_raw_ptr, offset, ptr_metadata, transmute};
use crate::marker::PhantomData;

const PLAIN_PLACEHOLDER: u8 = 0xFF;
const FULL_PLACEHOLDER: u8 = 0xFE;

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
const WIDTH_IN_SLOT: u16 = 0x400;
/// Set beside `HAS_PRECISION` when the precision field is the index of a `count` slot.
const PRECISION_IN_SLOT: u16 = 0x800;

type ErasedFormat = fn(*const (), &mut Formatter<'_>) -> Result;

/// A borrowed value with the function that formats it, or a width or precision.
#[derive(Clone, Copy)]
#[lang = "format_argument"]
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
            let format = <T as $Trait>::fmt as *const ();
            // SAFETY: `&T` and `*const ()` are passed alike, and the function only ever receives `value`.
            let format: Option<ErasedFormat> = unsafe { transmute(format) };
            Argument { value: value as *const T as *const (), format, borrow: PhantomData }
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
}

/// Writes the text and the placeholders of a template, which must be well formed for `slots`.
pub(super) unsafe fn run_template(out: &mut dyn Write, template: &[u8], slots: &[Argument<'_>]) -> Result {
    let len: usize = ptr_metadata(template as *const [u8]);
    let bytes = template as *const [u8] as *const u8;
    let slots = slots as *const [Argument<'_>] as *const Argument<'_>;
    let mut f = Formatter { options: Options::DEFAULT, out };
    let mut position = 0usize;
    loop {
        let start = position;
        while position < len && *offset(bytes, position) < FULL_PLACEHOLDER {
            position += 1;
        }
        if position > start {
            let text: *const str = aggregate_raw_ptr(offset(bytes, start), position - start);
            try_fmt!(f.out.write_str(&*text));
        }
        if position == len {
            return Ok(());
        }
        let placeholder = offset(bytes, position);
        let slot = if *placeholder == PLAIN_PLACEHOLDER {
            position += 2;
            f.options = Options::DEFAULT;
            *offset(placeholder, 1usize) as usize
        } else {
            position += 12;
            f.options = read_options(placeholder, slots);
            read_u16(placeholder, 1) as usize
        };
        let argument = *offset(slots, slot);
        if let Some(format) = argument.format {
            try_fmt!(format(argument.value, &mut f));
        }
    }
}

unsafe fn read_options(placeholder: *const u8, slots: *const Argument<'_>) -> Options {
    let fill = read_u16(placeholder, 3) as u32 | (*offset(placeholder, 5usize) as u32) << 16;
    let flags = read_u16(placeholder, 6);
    let mut width = read_u16(placeholder, 8);
    let mut precision = read_u16(placeholder, 10);
    if flags & WIDTH_IN_SLOT != 0 {
        width = *((*offset(slots, width as usize)).value as *const usize) as u16;
    }
    if flags & PRECISION_IN_SLOT != 0 {
        precision = *((*offset(slots, precision as usize)).value as *const usize) as u16;
    }
    Options { fill: transmute::<u32, char>(fill), flags, width, precision }
}

unsafe fn read_u16(bytes: *const u8, position: usize) -> u16 {
    *offset(bytes, position) as u16 | (*offset(bytes, position + 1) as u16) << 8
}
