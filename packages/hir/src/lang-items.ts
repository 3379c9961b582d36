/** The definitions of the standard library that the compiler knows, by the names in their `#[lang]` attributes. */

// prettier-ignore
export const LANG_ITEMS = [
  // Marker and built-in traits.
  'sized', 'unsize', 'copy', 'clone', 'clone_fn', 'sync', 'send', 'freeze', 'unpin', 'drop', 'destruct', 'tuple_trait',
  'structural_peq', 'coerce_unsized', 'dispatch_from_dyn', 'fn_ptr_trait', 'fn_ptr_addr', 'discriminant_kind',
  'discriminant_type', 'pointee_trait', 'dyn_metadata', 'legacy_receiver', 'termination',
  // Operators.
  'add', 'sub', 'mul', 'div', 'rem', 'neg', 'not', 'bitand', 'bitor', 'bitxor', 'shl', 'shr',
  'add_assign', 'sub_assign', 'mul_assign', 'div_assign', 'rem_assign',
  'bitand_assign', 'bitor_assign', 'bitxor_assign', 'shl_assign', 'shr_assign',
  'eq', 'partial_ord', 'index', 'index_mut', 'deref', 'deref_mut', 'deref_target',
  'fn', 'fn_mut', 'fn_once', 'fn_once_output',
  // Types.
  'owned_box', 'phantom_data', 'manually_drop', 'maybe_uninit', 'unsafe_cell', 'pin', 'non_null', 'c_void', 'type_id',
  'String', 'CStr', 'Ordering', 'Option', 'alloc_layout',
  // What sugar stands for.
  'Some', 'None', 'Ok', 'Err', 'iterator', 'into_iter', 'next',
  'Try', 'branch', 'from_output', 'from_residual', 'Continue', 'Break',
  'Range', 'RangeFrom', 'RangeFull', 'RangeInclusive', 'range_inclusive_new', 'RangeTo', 'RangeToInclusive',
  'format_arguments', 'format_argument',
  // What generated code calls.
  'start', 'drop_in_place', 'slice_len_fn', 'str_eq',
  'panic', 'panic_fmt', 'panic_display', 'panic_nounwind', 'panic_bounds_check', 'panic_cannot_unwind',
  'panic_in_cleanup',
  'panic_info', 'panic_location', 'begin_panic',
] as const;

export type LangItem = (typeof LANG_ITEMS)[number];
