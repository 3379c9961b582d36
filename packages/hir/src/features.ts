/** The feature gates: those that Whittle implements, and how a stage asks for one. */
import type { Edition, Hygiene, Span } from '@whittle/diagnostics/internal';
import { STANDARD_LIBRARY } from '@whittle/expand/internal';
import type { Crate } from './schema/crate.js';

// prettier-ignore
export const FEATURES = [
  'specialization', 'min_specialization', 'fn_specialization', 'impl_priority', 'boolean_bounds', 'intersection_impls',
  'specialization_super', 'unsatisfiable_methods',
  'arbitrary_self_types', 'associated_type_defaults', 'auto_traits', 'box_patterns', 'dropck_eyepatch', 'extern_types',
  'fundamental', 'intrinsics', 'lang_items', 'marker_trait_attr', 'negative_impls', 'never_type', 'no_core',
  'optin_builtin_traits', 'prelude_import', 'rustc_attrs', 'stmt_expr_attributes', 'trait_alias', 'trivial_bounds',
  'impl_trait_in_assoc_type', 'unboxed_closures', 'fn_traits', 'unsized_fn_params',
  'with_negative_coherence', 'coerce_unsized', 'unsize', 'dispatch_from_dyn', 'core_intrinsics',
] as const;

export type Feature = (typeof FEATURES)[number];

export { STANDARD_LIBRARY };

export function hasFeature(crate: Pick<Crate, 'features'>, feature: Feature): boolean {
  return crate.features.includes(feature) || crate.features.includes(STANDARD_LIBRARY);
}

/** The edition whose rules hold at `span`: that of the macro it came from, or else the crate's. */
export function editionAt(crate: Pick<Crate, 'options'>, hygiene: Hygiene, span: Span): Edition {
  return hygiene.expansionOf(span)?.edition ?? crate.options.edition;
}
