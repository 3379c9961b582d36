export type LintLevel = 'allow' | 'warn' | 'deny' | 'forbid';

/** The lints that do not simply warn by default. */
const DEFAULT_LEVELS: ReadonlyMap<string, LintLevel> = new Map([
  ['ambiguous_associated_items', 'deny'],
  ['arithmetic_overflow', 'deny'],
  ['bindings_with_variant_name', 'deny'],
  ['conflicting_repr_hints', 'deny'],
  ['fragile_method_bound', 'allow'],
  ['ill_formed_attribute_input', 'deny'],
  ['invalid_type_param_default', 'deny'],
  ['lifetime_dependent_specialization', 'deny'],
  ['overflowing_literals', 'deny'],
  ['patterns_in_fns_without_body', 'deny'],
  ['pub_use_of_private_extern_crate', 'deny'],
  ['unconditional_panic', 'deny'],
  ['unsafe_code', 'allow'],
]);

const STYLE = ['non_camel_case_types', 'non_snake_case', 'non_upper_case_globals'];

const GROUPS: ReadonlyMap<string, readonly string[]> = new Map([
  ['nonstandard_style', STYLE],
  ['bad_style', STYLE],
  ['unused_tuple_struct_fields', ['dead_code']],
  [
    'unused',
    [
      'dead_code',
      'path_statements',
      'redundant_semicolons',
      'unreachable_code',
      'unreachable_patterns',
      'unused_assignments',
      'unused_attributes',
      'unused_imports',
      'unused_labels',
      'unused_macros',
      'unused_must_use',
      'unused_mut',
      'unused_parens',
      'unused_unsafe',
      'unused_variables',
    ],
  ],
]);

export function defaultLintLevel(lint: string): LintLevel {
  return DEFAULT_LEVELS.get(lint) ?? 'warn';
}

/** Whether `name`, as written in an attribute or a flag, is `lint` or a group that holds it. */
export function namesLint(name: string, lint: string): boolean {
  return name === lint || (GROUPS.get(name)?.includes(lint) ?? false);
}
