//! Operations that the compiler implements itself.

use crate::marker::DiscriminantKind;
use crate::panic::Location;

#[doc(hidden)]
pub use crate::support::unwind::{catch_unwind, throw};

// Types.

/// The size of `T` in bytes.
#[rustc_intrinsic]
pub const fn size_of<T>() -> usize;

/// The alignment of `T` in bytes.
#[rustc_intrinsic]
pub const fn align_of<T>() -> usize;

/// The size of the value behind `ptr`, from its metadata.
#[rustc_intrinsic]
pub const unsafe fn size_of_val<T: ?Sized>(ptr: *const T) -> usize;

/// The alignment of the value behind `ptr`, from its metadata.
#[rustc_intrinsic]
pub const unsafe fn align_of_val<T: ?Sized>(ptr: *const T) -> usize;

/// Whether dropping a `T` runs any code.
#[rustc_intrinsic]
pub const fn needs_drop<T: ?Sized>() -> bool;

/// The name of `T`, with full paths.
#[rustc_intrinsic]
pub const fn type_name<T: ?Sized>() -> &'static str;

/// A number that differs between any two types.
#[rustc_intrinsic]
pub const fn type_id<T: ?Sized>() -> u128;

/// The number of variants of the enum `T`.
#[rustc_intrinsic]
pub const fn variant_count<T>() -> usize;

/// The discriminant of the variant that `value` holds; 0 for what is no enum.
#[rustc_intrinsic]
pub const fn discriminant_value<T>(value: &T) -> <T as DiscriminantKind>::Discriminant;

/// Panics if `T` has no values.
#[rustc_intrinsic]
pub const fn assert_inhabited<T>();

/// Panics if all-zero bytes are no valid `T`.
#[rustc_intrinsic]
pub const fn assert_zero_valid<T>();

/// Panics if `T` cannot be left uninitialized.
#[rustc_intrinsic]
pub const fn assert_mem_uninitialized_valid<T>();

// Values.

/// Reads the bytes of `value` as a `Dst`. Type checking compares the sizes.
#[rustc_intrinsic]
pub const unsafe fn transmute<Src, Dst>(value: Src) -> Dst;

/// As `transmute`, for sizes that only the caller knows to be equal.
#[rustc_intrinsic]
pub const unsafe fn transmute_unchecked<Src, Dst>(value: Src) -> Dst;

/// Takes `value` and never drops it.
#[rustc_intrinsic]
pub const fn forget<T>(value: T);

/// Returns `value`.
#[rustc_intrinsic]
pub const fn black_box<T>(value: T) -> T;

// Pointers.

/// Moves the thin pointer `ptr` by `count` (a `usize` or an `isize`) elements, within its allocation.
#[rustc_intrinsic]
pub const unsafe fn offset<Ptr, Count>(ptr: Ptr, count: Count) -> Ptr;

/// Moves `ptr` by `count` elements, wrapping around.
#[rustc_intrinsic]
pub const fn arith_offset<T>(ptr: *const T, count: isize) -> *const T;

/// The number of elements from `base` to `ptr`.
#[rustc_intrinsic]
pub const unsafe fn ptr_offset_from<T>(ptr: *const T, base: *const T) -> isize;

/// As `ptr_offset_from`, where `ptr` is not below `base`.
#[rustc_intrinsic]
pub const unsafe fn ptr_offset_from_unsigned<T>(ptr: *const T, base: *const T) -> usize;

/// Whether the address of `ptr` is 0. Unlike a cast, this works in constants.
#[rustc_intrinsic]
pub const fn ptr_is_null(ptr: *const u8) -> bool;

/// The second word of a wide pointer as a `Metadata` of one word, or `()` for a thin pointer.
#[rustc_intrinsic]
pub const fn ptr_metadata<T: ?Sized, Metadata>(ptr: *const T) -> Metadata;

/// Builds the raw pointer `Ptr` from a thin pointer and metadata.
#[rustc_intrinsic]
pub const fn aggregate_raw_ptr<Ptr, Data, Metadata>(data: Data, metadata: Metadata) -> Ptr;

/// The size of the type that a vtable belongs to.
#[rustc_intrinsic]
pub unsafe fn vtable_size(vtable: *const ()) -> usize;

/// The alignment of the type that a vtable belongs to.
#[rustc_intrinsic]
pub unsafe fn vtable_align(vtable: *const ()) -> usize;

// Memory.

/// Copies the value out of `ptr`, which may be unaligned outside constants.
#[rustc_intrinsic]
pub const unsafe fn read_via_copy<T>(ptr: *const T) -> T;

/// Moves `value` into `ptr` without dropping what was there.
#[rustc_intrinsic]
pub const unsafe fn write_via_move<T>(ptr: *mut T, value: T);

/// Copies `count` elements between ranges that may overlap.
#[rustc_intrinsic]
pub const unsafe fn copy<T>(src: *const T, dst: *mut T, count: usize);

/// Copies `count` elements between disjoint ranges.
#[rustc_intrinsic]
pub const unsafe fn copy_nonoverlapping<T>(src: *const T, dst: *mut T, count: usize);

/// Sets every byte of `count` elements to `byte`.
#[rustc_intrinsic]
pub const unsafe fn write_bytes<T>(dst: *mut T, byte: u8, count: usize);

/// The size of linear memory, in pages of 64 KiB.
#[rustc_intrinsic]
pub fn memory_size() -> usize;

/// Adds `pages` zeroed pages. Returns the earlier size in pages, or `usize::MAX` on failure.
#[rustc_intrinsic]
pub fn memory_grow(pages: usize) -> usize;

// Integers. `T` is any primitive integer type.

/// `a + b`, wrapping around.
#[rustc_intrinsic]
pub const fn wrapping_add<T>(a: T, b: T) -> T;

/// `a - b`, wrapping around.
#[rustc_intrinsic]
pub const fn wrapping_sub<T>(a: T, b: T) -> T;

/// `a * b`, wrapping around.
#[rustc_intrinsic]
pub const fn wrapping_mul<T>(a: T, b: T) -> T;

/// The wrapped `a + b`, and whether it overflowed.
#[rustc_intrinsic]
pub const fn add_with_overflow<T>(a: T, b: T) -> (T, bool);

/// The wrapped `a - b`, and whether it overflowed.
#[rustc_intrinsic]
pub const fn sub_with_overflow<T>(a: T, b: T) -> (T, bool);

/// The wrapped `a * b`, and whether it overflowed.
#[rustc_intrinsic]
pub const fn mul_with_overflow<T>(a: T, b: T) -> (T, bool);

/// `a / b`, which must neither overflow nor divide by zero.
#[rustc_intrinsic]
pub const unsafe fn unchecked_div<T>(a: T, b: T) -> T;

/// `a % b`, which must neither overflow nor divide by zero.
#[rustc_intrinsic]
pub const unsafe fn unchecked_rem<T>(a: T, b: T) -> T;

/// `value << bits`, with `bits` taken modulo the width.
#[rustc_intrinsic]
pub const fn wrapping_shl<T>(value: T, bits: u32) -> T;

/// `value >> bits`, with `bits` taken modulo the width.
#[rustc_intrinsic]
pub const fn wrapping_shr<T>(value: T, bits: u32) -> T;

/// Rotates to the left by `bits` modulo the width.
#[rustc_intrinsic]
pub const fn rotate_left<T>(value: T, bits: u32) -> T;

/// Rotates to the right by `bits` modulo the width.
#[rustc_intrinsic]
pub const fn rotate_right<T>(value: T, bits: u32) -> T;

/// The number of set bits.
#[rustc_intrinsic]
pub const fn ctpop<T>(value: T) -> u32;

/// The number of leading zero bits.
#[rustc_intrinsic]
pub const fn ctlz<T>(value: T) -> u32;

/// The number of trailing zero bits.
#[rustc_intrinsic]
pub const fn cttz<T>(value: T) -> u32;

/// Reverses the order of the bytes.
#[rustc_intrinsic]
pub const fn bswap<T>(value: T) -> T;

// Floats. `T` is `f32` or `f64`.

/// The square root.
#[rustc_intrinsic]
pub const fn float_sqrt<T>(value: T) -> T;

/// The value with its sign cleared.
#[rustc_intrinsic]
pub const fn float_abs<T>(value: T) -> T;

/// Rounds down.
#[rustc_intrinsic]
pub const fn float_floor<T>(value: T) -> T;

/// Rounds up.
#[rustc_intrinsic]
pub const fn float_ceil<T>(value: T) -> T;

/// Rounds toward zero.
#[rustc_intrinsic]
pub const fn float_trunc<T>(value: T) -> T;

/// Rounds to the nearest integer, and a tie to the even one.
#[rustc_intrinsic]
pub const fn float_round_ties_even<T>(value: T) -> T;

/// `magnitude` with the sign of `sign`.
#[rustc_intrinsic]
pub const fn float_copysign<T>(magnitude: T, sign: T) -> T;

// Control.

/// Where the outermost enclosing `#[track_caller]` function was called, or else this call.
#[rustc_intrinsic]
pub const fn caller_location() -> &'static Location<'static>;

/// Whether this runs at compile time.
#[rustc_intrinsic]
pub const fn is_const_eval() -> bool;

/// Stops the program at once, with exit status 134.
#[rustc_intrinsic]
pub fn abort() -> !;

/// Marks code that never runs.
#[rustc_intrinsic]
pub const unsafe fn unreachable() -> !;

/// Unwinds to the nearest `call_catching`, or aborts under `-C panic=abort`.
#[rustc_intrinsic]
pub(crate) unsafe fn raise() -> !;

/// Calls `body(data)`, and tells whether it unwound.
#[rustc_intrinsic]
pub(crate) unsafe fn call_catching(body: fn(*mut u8), data: *mut u8) -> bool;

// WASI preview 1. Each returns an error number, 0 for success. A buffer is a pointer and a length.

/// Writes `count` buffers to a standard stream.
#[rustc_intrinsic]
pub unsafe fn wasi_fd_write(fd: u32, buffers: *const [usize; 2], count: usize, written: *mut usize) -> u32;

/// Reads from a standard stream into `count` buffers.
#[rustc_intrinsic]
pub unsafe fn wasi_fd_read(fd: u32, buffers: *const [usize; 2], count: usize, read: *mut usize) -> u32;

/// The number of arguments, and of their bytes with a NUL after each.
#[rustc_intrinsic]
pub unsafe fn wasi_args_sizes_get(count: *mut usize, bytes: *mut usize) -> u32;

/// Writes the arguments to `bytes`, and where each starts to `starts`.
#[rustc_intrinsic]
pub unsafe fn wasi_args_get(starts: *mut *mut u8, bytes: *mut u8) -> u32;

/// As `wasi_args_sizes_get`, for the `NAME=value` entries of the environment.
#[rustc_intrinsic]
pub unsafe fn wasi_environ_sizes_get(count: *mut usize, bytes: *mut usize) -> u32;

/// As `wasi_args_get`, for the environment.
#[rustc_intrinsic]
pub unsafe fn wasi_environ_get(starts: *mut *mut u8, bytes: *mut u8) -> u32;

/// Reads clock 0 (real time) or 1 (monotonic), in nanoseconds.
#[rustc_intrinsic]
pub unsafe fn wasi_clock_time_get(clock: u32, precision: u64, time: *mut u64) -> u32;

/// Fills a buffer with random bytes.
#[rustc_intrinsic]
pub unsafe fn wasi_random_get(buffer: *mut u8, len: usize) -> u32;

/// Ends the program with `status`.
#[rustc_intrinsic]
pub fn wasi_proc_exit(status: u32) -> !;
