/** The gates of the library, those that Whittle does not implement, and those that Rust no longer needs. */

/** The gates of standard items that the compiler itself has no need to know. */
// prettier-ignore
export const LIBRARY_FEATURES = [
  'discriminant_kind', 'fn_ptr_trait', 'freeze', 'pattern', 'step_trait', 'structural_match', 'try_trait_v2',
  'try_trait_v2_residual', 'tuple_trait',
] as const;

/** Features that only add syntax, which is refused where it is used. */
// prettier-ignore
export const REFUSED_AT_USE = [
  'anonymous_lifetime_in_impl_trait', 'associated_const_equality', 'c_variadic', 'closure_lifetime_binder',
  'const_closures', 'const_trait_impl', 'coroutines', 'decl_macro', 'derive_const', 'f128', 'f16', 'generic_const_items',
  'half_open_range_patterns_in_slices', 'inherent_associated_types', 'more_qualified_paths', 'mut_ref',
  'never_patterns', 'non_lifetime_binders', 'super_let', 'try_blocks', 'type_ascription', 'thread_local', 'linkage',
  'repr_simd', 'custom_test_frameworks', 'optimize_attribute', 'register_tool', 'type_alias_impl_trait',
] as const;

export type RefusedFeature = (typeof REFUSED_AT_USE)[number];

/** Features that change what ordinary syntax means, so that a program which turns them on could be misread. */
// prettier-ignore
export const REFUSED_AT_GATE: readonly string[] = [
  'adt_const_params', 'allocator_api', 'arbitrary_self_types_pointers', 'async_fn_in_dyn_trait', 'default_field_values',
  'default_type_parameter_fallback', 'deref_patterns', 'explicit_tail_calls', 'gen_blocks', 'generators',
  'generic_const_exprs', 'lazy_type_alias', 'macro_metavar_expr', 'min_generic_const_args', 'new_range',
  'portable_simd', 'proc_macro_hygiene', 'ref_pat_eat_one_layer_2024', 'return_type_notation', 'rustc_private',
  'type_changing_struct_update', 'unsized_const_params', 'unsized_locals',
];

// prettier-ignore
export const STABLE_FEATURES: readonly string[] = [
  'arbitrary_enum_discriminant', 'associated_consts', 'associated_type_bounds', 'associated_types', 'bindings_after_at',
  'c_str_literals', 'c_unwind', 'conservative_impl_trait', 'const_extern_fn', 'const_fn_floating_point_arithmetic',
  'const_fn_trait_bound', 'const_generics_defaults', 'const_indexing', 'const_mut_refs', 'const_panic',
  'const_refs_to_cell', 'const_refs_to_static', 'core', 'destructuring_assignment', 'do_not_recommend', 'dyn_trait',
  'exclusive_range_pattern', 'format_args_capture', 'generic_arg_infer', 'generic_associated_types',
  'half_open_range_patterns', 'i128_type', 'if_let_guard', 'imported_main', 'inline_const', 'label_break_value',
  'let_chains', 'let_else', 'lint_reasons', 'min_const_generics', 'min_exhaustive_patterns', 'nll', 'non_exhaustive',
  'offset_of', 'or_patterns', 'precise_capturing', 'raw_ref_op', 'repr128', 'repr_align',
  'return_position_impl_trait_in_trait', 'rust1', 'slice_patterns', 'track_caller', 'trait_upcasting',
  'universal_impl_trait', 'unsafe_attributes', 'unsafe_extern_blocks',
];
