/** What every stage and every other crate knows of a definition without looking at its item. */
import { choice, defId, flag, list, maybe, natural, record, span, text } from '@whittle/wire/internal';
import type { DefId, Infer } from '@whittle/wire/internal';

export const DefKind = choice(
  'mod',
  'struct',
  'union',
  'enum',
  'variant',
  'field',
  'ctor',
  'trait',
  'traitAlias',
  'typeAlias',
  'foreignType',
  'fn',
  'const',
  'static',
  'macro',
  'impl',
  'assocType',
  'assocFn',
  'assocConst',
  'lifetimeParam',
  'typeParam',
  'constParam',
  'anonConst',
  'inlineConst',
  'closure',
  'opaque',
);
export type DefKind = Infer<typeof DefKind>;

/** The module inside which something can be named, or null where it is `pub`. */
export const Visibility = maybe(defId);
export type Visibility = DefId | null;

/** The attributes that mean something by being present. */
export const ATTRIBUTE_FLAGS = [
  'automatically_derived',
  'cold',
  'doc_hidden',
  'fundamental',
  'macro_export',
  'marker',
  'may_dangle',
  'no_mangle',
  'non_exhaustive',
  'rustc_allow_incoherent_impl',
  'rustc_builtin_macro',
  'rustc_coinductive',
  'rustc_deny_explicit_impl',
  'rustc_deprecated_safe_2024',
  'rustc_do_not_implement_via_object',
  'rustc_extends_temporaries',
  'rustc_has_incoherent_inherent_impls',
  'rustc_inherit_overflow_checks',
  'rustc_insignificant_dtor',
  'rustc_intrinsic',
  'rustc_nonnull_optimization_guaranteed',
  'rustc_paren_sugar',
  'rustc_promotable',
  'rustc_reservation_impl',
  'rustc_skip_array_during_method_dispatch',
  'rustc_skip_boxed_slice_during_method_dispatch',
  'rustc_specialization_trait',
  'rustc_strict_coherence',
  'rustc_trivial_field_reads',
  'rustc_unsafe_specialization_marker',
  'track_caller',
  'used',
] as const;
export type AttributeFlag = (typeof ATTRIBUTE_FLAGS)[number];

export const INTEGER_TYPES = [
  'i8',
  'i16',
  'i32',
  'i64',
  'i128',
  'isize',
  'u8',
  'u16',
  'u32',
  'u64',
  'u128',
  'usize',
] as const;
export type IntegerTypeName = (typeof INTEGER_TYPES)[number];

export const Repr = record({
  c: flag,
  transparent: flag,
  int: maybe(choice(...INTEGER_TYPES)),
  /** In bytes, as is `align`. */
  packed: maybe(natural),
  align: maybe(natural),
});
export interface Repr extends Infer<typeof Repr> {}

/** The attributes of a definition, digested. */
export const Attributes = record({
  flags: list(choice(...ATTRIBUTE_FLAGS)),
  repr: maybe(Repr),
  inline: maybe(choice('hint', 'always', 'never')),
  /** The reason given, or the empty string. So is `deprecated`. */
  mustUse: maybe(text),
  deprecated: maybe(text),
  /** Null where neither `#[priority]`, `#[fallback]` nor `#[default_impl]` is written. */
  priority: maybe(natural),
  lang: maybe(text),
  diagnosticItem: maybe(text),
  /** From `rustc_unsupported`: what a standard item would need that Whittle lacks. */
  unsupported: maybe(text),
  /** From `unstable`: the feature that a standard item needs. */
  unstable: maybe(text),
  /** `rustc_layout_scalar_valid_range_start` and `_end`, in decimal. */
  validRangeStart: maybe(text),
  validRangeEnd: maybe(text),
  /** From `diagnostic::on_unimplemented` or `rustc_on_unimplemented`; `{Self}` and `{T}` are left in. */
  onUnimplemented: maybe(record({ message: maybe(text), label: maybe(text), notes: list(text) })),
});
export interface Attributes extends Infer<typeof Attributes> {}

/** What a path to a generic definition needs in order to fill in the lifetimes that it leaves out. */
export const GenericsSummary = record({
  lifetimeCount: natural,
  /** For each type or const parameter, its outlives bounds: an index among the lifetimes, or null for `'static`. */
  outlives: list(list(maybe(natural))),
  /** For an alias, the indices of the parameters that cannot be told from its type. Lowering fills it in. */
  dropped: list(natural),
});
export interface GenericsSummary extends Infer<typeof GenericsSummary> {}

export const Definition = record({
  id: defId,
  kind: DefKind,
  /** Empty for impls, closures and the like. A constructor has the name of its struct or variant. */
  name: text,
  /** Null for a crate's root. Items in a block have the enclosing function as parent; a `ctor` its struct or variant. */
  parent: maybe(defId),
  /** The header of an item, without its body: where errors about the item as a whole point. */
  span,
  nameSpan: span,
  visibility: Visibility,
  attributes: Attributes,
  /** Written `default`, or an item of an impl that is `default` or has a priority. */
  isDefault: flag,
  /** For a struct, a variant and their constructor. */
  shape: maybe(choice('named', 'tuple', 'unit')),
  /** For an associated function: whether it takes `self`. */
  hasSelf: flag,
  /** Null where there are no parameters. */
  generics: maybe(GenericsSummary),
  /** For a member of a function family, the bodiless function that paths to the family resolve to. */
  family: maybe(defId),
  /** For that function, the members in source order; otherwise empty. */
  members: list(defId),
});
export interface Definition extends Infer<typeof Definition> {}

export const NO_ATTRIBUTES: Attributes = {
  flags: [],
  repr: null,
  inline: null,
  mustUse: null,
  deprecated: null,
  priority: null,
  lang: null,
  diagnosticItem: null,
  unsupported: null,
  unstable: null,
  validRangeStart: null,
  validRangeEnd: null,
  onUnimplemented: null,
};

export function hasAttribute(definition: Definition, name: AttributeFlag): boolean {
  return definition.attributes.flags.includes(name);
}

/** The words that messages use for a kind of definition. */
export function describeDefKind(kind: DefKind): string {
  return DESCRIPTIONS[kind] ?? kind;
}

const DESCRIPTIONS: Partial<Record<DefKind, string>> = {
  mod: 'module',
  ctor: 'constructor',
  traitAlias: 'trait alias',
  typeAlias: 'type alias',
  foreignType: 'foreign type',
  fn: 'function',
  const: 'constant',
  impl: 'implementation',
  assocType: 'associated type',
  assocFn: 'associated function',
  assocConst: 'associated constant',
  lifetimeParam: 'lifetime parameter',
  typeParam: 'type parameter',
  constParam: 'const parameter',
  anonConst: 'constant expression',
  inlineConst: 'inline constant',
  opaque: 'opaque type',
};
