/** The built-in attributes: the forms that each is written in, what it goes on, and its gate. */
import type { Feature } from '../features.js';
import type { RefusedFeature } from './feature-lists.js';

/** `#[name]`, `#[name(..)]` and `#[name = value]`. */
export type AttributeForm = 'word' | 'list' | 'nameValue';

export interface AttributeRule {
  readonly forms: readonly AttributeForm[];
  /** The targets that it means something on; all, where absent. */
  readonly on?: readonly string[];
  /** Whether another target is an error rather than a warning. */
  readonly isStrict?: boolean;
  readonly gate?: Feature | RefusedFeature;
  /** The words that its list may hold. */
  readonly words?: readonly string[];
  /** The names that its list may give strings to. */
  readonly keys?: readonly string[];
  readonly needsItems?: boolean;
  /** The strings that its value may be. */
  readonly values?: readonly string[];
}

export const TOOL_MODULES: readonly string[] = ['rustfmt', 'clippy', 'diagnostic', 'miri', 'rust_analyzer'];
export const LINT_TOOLS: readonly string[] = [...TOOL_MODULES, 'rustdoc', 'rustc'];

/** Attributes of unstable features that Whittle has no gate for. */
// prettier-ignore
export const UNSTABLE_ATTRIBUTES: readonly string[] = [
  'alloc_error_handler', 'bench', 'cfg_accessible', 'cfg_eval', 'compiler_builtins', 'const_trait', 'coroutine',
  'coverage', 'define_opaque', 'ffi_const', 'ffi_pure', 'must_not_suspend', 'naked', 'needs_panic_runtime', 'panic_runtime', 'test_case',
];

export const LINT_ATTRIBUTES: readonly string[] = ['allow', 'expect', 'warn', 'deny', 'forbid'];

const WORD = ['word'] as const;
const LIST = ['list'] as const;
const VALUE = ['nameValue'] as const;
const ANY = ['word', 'list', 'nameValue'] as const;
const CRATE = ['crate'];

export function attributeRule(name: string): AttributeRule | null {
  return Object.hasOwn(RULES, name) ? RULES[name] : null;
}

export function attributeNames(): string[] {
  return [...Object.keys(RULES), 'derive', 'test', 'cfg', 'cfg_attr'];
}

const RULES: Readonly<Record<string, AttributeRule>> = {
  allow: { forms: LIST },
  expect: { forms: LIST },
  warn: { forms: LIST },
  deny: { forms: LIST },
  forbid: { forms: LIST },
  doc: { forms: ANY },
  deprecated: { forms: ANY, keys: ['since', 'note', 'suggestion'] },
  must_use: { forms: ['word', 'nameValue'] },
  inline: { forms: ['word', 'list'], on: ['function', 'closure'], isStrict: true, words: ['always', 'never'] },
  cold: { forms: WORD, on: ['function', 'closure'] },
  track_caller: { forms: WORD, on: ['function'], isStrict: true },
  repr: { forms: LIST },
  non_exhaustive: { forms: WORD, on: ['struct', 'enum', 'variant'], isStrict: true },
  automatically_derived: { forms: WORD, on: ['impl'] },
  path: { forms: VALUE, on: ['module'] },
  no_implicit_prelude: { forms: WORD, on: ['module', 'crate'] },
  macro_use: { forms: ['word', 'list'], on: ['module', 'extern crate'] },
  macro_escape: { forms: WORD, on: ['module'] },
  macro_export: { forms: ['word', 'list'], on: ['macro definition'] },
  collapse_debuginfo: { forms: LIST, on: ['macro definition'], isStrict: true },
  ignore: { forms: ['word', 'nameValue'], on: ['function'] },
  should_panic: { keys: ['expected'], forms: ANY, on: ['function'] },
  reexport_test_harness_main: { forms: VALUE },
  no_mangle: { forms: WORD, on: ['function', 'static'] },
  export_name: { forms: VALUE, on: ['function', 'static'], isStrict: true },
  link_section: { forms: VALUE, on: ['function', 'static'] },
  used: { forms: ['word', 'list'], on: ['static'], isStrict: true },
  link: { forms: LIST, on: ['extern block'] },
  link_name: { forms: VALUE, on: ['function', 'static'] },
  link_ordinal: { forms: LIST, on: ['function', 'static'], isStrict: true },
  no_link: { forms: WORD, on: ['extern crate'], isStrict: true },
  target_feature: { forms: LIST, on: ['function'], isStrict: true },
  instruction_set: { needsItems: true, forms: LIST, on: ['function'], isStrict: true },
  panic_handler: { forms: WORD, on: ['function'], isStrict: true },
  debugger_visualizer: {
    keys: ['natvis_file', 'gdb_script_file'],
    forms: LIST,
    on: ['module', 'crate'],
    isStrict: true,
  },
  crate_name: { forms: VALUE, on: CRATE },
  crate_type: { forms: VALUE, on: CRATE },
  feature: { forms: LIST, on: CRATE },
  no_std: { forms: WORD, on: CRATE },
  no_main: { forms: WORD, on: CRATE },
  no_builtins: { forms: WORD, on: CRATE },
  recursion_limit: { forms: VALUE, on: CRATE },
  type_length_limit: { forms: VALUE, on: CRATE },
  windows_subsystem: { values: ['console', 'windows'], forms: VALUE, on: CRATE },
  no_core: { forms: WORD, on: CRATE, gate: 'no_core' },
  lang: { forms: VALUE, gate: 'lang_items' },
  prelude_import: { forms: WORD, gate: 'prelude_import' },
  fundamental: { forms: WORD, on: ['struct', 'trait'], isStrict: true, gate: 'fundamental' },
  marker: { forms: WORD, on: ['trait'], isStrict: true, gate: 'marker_trait_attr' },
  may_dangle: { forms: WORD, on: ['generic parameter'], isStrict: true, gate: 'dropck_eyepatch' },
  allow_internal_unstable: { forms: ['word', 'list'], gate: 'rustc_attrs' },
  allow_internal_unsafe: { forms: WORD, gate: 'rustc_attrs' },
  priority: { forms: VALUE, on: ['impl', 'function'], isStrict: true, gate: 'impl_priority' },
  fallback: { forms: WORD, on: ['impl', 'function'], isStrict: true, gate: 'impl_priority' },
  default_impl: { forms: WORD, on: ['impl', 'function'], isStrict: true, gate: 'impl_priority' },
  derive_const: { forms: LIST, gate: 'derive_const' },
  thread_local: { forms: WORD, gate: 'thread_local' },
  linkage: { forms: VALUE, gate: 'linkage' },
  optimize: { forms: LIST, gate: 'optimize_attribute' },
  register_tool: { forms: LIST, gate: 'register_tool' },
  test_runner: { forms: LIST, gate: 'custom_test_frameworks' },
};
