/** Checks `#![feature]` attributes, and refuses unstable syntax that has none. */
import { nearestSpelling, type Span } from '@whittle/diagnostics/internal';
import { isFromStandardMacro, listItemsOf } from '@whittle/expand/internal';
import { parseMeta, type ast } from '@whittle/parser/internal';
import { FEATURES, STANDARD_LIBRARY, type Feature } from '../features.js';
import type { Lowering } from '../lower/context.js';
import {
  LIBRARY_FEATURES,
  REFUSED_AT_GATE,
  REFUSED_AT_USE,
  STABLE_FEATURES,
  type RefusedFeature,
} from './feature-lists.js';

/** Returns whether what is at `span` can be used. A feature that Whittle lacks is refused even with its gate. */
export function requireFeature(cx: Lowering, feature: Feature | RefusedFeature, span: Span, message: string): boolean {
  if (!isEnabled(cx, feature) && !isFromStandardMacro(cx.diagnostics, span)) {
    cx.diagnostics
      .error('E0658', span, message)
      .help(`add \`#![feature(${feature})]\` to the crate attributes to enable`);
    return false;
  }
  const isRefused = (REFUSED_AT_USE as readonly string[]).includes(feature);
  if (isRefused) cx.diagnostics.unsupported(span, `the feature \`${feature}\``);
  return !isRefused;
}

export function isEnabled({ resolver: { features } }: Lowering, feature: Feature | RefusedFeature): boolean {
  return (
    features.has(feature) ||
    features.has(STANDARD_LIBRARY) ||
    (IMPLIED_BY[feature]?.some((other) => features.has(other)) ?? false)
  );
}

export function checkFeatureAttributes(cx: Lowering, attrs: readonly ast.Attribute[]): void {
  const { diagnostics } = cx;
  const seen = new Set<string>();
  for (const attribute of attrs.filter(({ name }) => name === 'feature')) {
    for (const listed of listItemsOf(parseMeta(cx.resolver.session, attribute))) {
      const { span } = listed;
      if (listed.kind !== 'word') diagnostics.error('E0565', attribute.span, 'malformed `feature` attribute input');
      else if (seen.has(listed.name))
        diagnostics.error('E0636', span, `the feature \`${listed.name}\` has already been enabled`);
      else if (REFUSED_AT_GATE.includes(listed.name)) diagnostics.unsupported(span, `the feature \`${listed.name}\``);
      else if (STABLE_FEATURES.includes(listed.name))
        diagnostics.lint(
          'stable_features',
          span,
          `the feature \`${listed.name}\` is stable and no longer requires an attribute to enable`,
        );
      else if (![...FEATURES, ...LIBRARY_FEATURES, ...REFUSED_AT_USE].some((known) => known === listed.name))
        reportUnknownFeature(cx, listed.name, span);
      if (listed.kind === 'word') seen.add(listed.name);
    }
  }
}

export function checkItemGates(cx: Lowering, item: ast.Item, isForeign: boolean): void {
  const { span } = item;
  // `min_specialization` allows only methods to be `default`.
  if ('isDefault' in item && item.isDefault && !(item.kind === 'fn' && isEnabled(cx, 'min_specialization')))
    requireFeature(cx, 'specialization', span, 'specialization is unstable');
  switch (item.kind) {
    case 'impl':
      if (item.isNegative && item.trait)
        requireFeature(cx, 'negative_impls', item.trait.span, 'negative trait bounds are not fully implemented');
      if (item.isConst) requireFeature(cx, 'const_trait_impl', item.headerSpan, 'const trait impls are experimental');
      break;
    case 'autoImpl':
      if (!isEnabled(cx, 'optin_builtin_traits'))
        cx.diagnostics
          .error(null, span, '`impl Trait for .. {}` is an obsolete syntax')
          .help('use `auto trait Trait {}` instead, or add `#![feature(optin_builtin_traits)]`');
      break;
    case 'trait':
      if (item.isAuto) requireFeature(cx, 'auto_traits', span, 'auto traits are experimental and possibly buggy');
      break;
    case 'traitAlias':
      requireFeature(cx, 'trait_alias', span, 'trait aliases are experimental');
      break;
    case 'macroDefinition':
      if (item.syntax === 'macro') requireFeature(cx, 'decl_macro', span, '`macro` is experimental');
      break;
    case 'const':
      if (item.generics.params.length > 0)
        requireFeature(cx, 'generic_const_items', item.generics.span, 'generic const items are experimental');
      break;
    case 'typeAlias':
      if (isForeign) requireFeature(cx, 'extern_types', span, 'extern types are experimental');
      if (cx.container?.kind === 'trait' && item.type)
        requireFeature(cx, 'associated_type_defaults', span, 'associated type defaults are unstable');
      if (cx.container?.kind === 'inherentImpl')
        requireFeature(cx, 'inherent_associated_types', span, 'inherent associated types are unstable');
      break;
    case 'fn':
      if (item.signature.isAsync) cx.diagnostics.unsupported(item.signature.span, '`async` functions');
      if (!isForeign && item.signature.params.some((param) => param.type.kind === 'variadic'))
        requireFeature(cx, 'c_variadic', span, 'C-variadic functions are unstable');
      break;
    default:
  }
}

const IMPLIED_BY: Partial<Record<Feature | RefusedFeature, readonly Feature[]>> = {
  auto_traits: ['optin_builtin_traits'],
  negative_impls: ['optin_builtin_traits'],
  min_specialization: ['specialization'],
};

/** Most such names are features of Rust's library, of which Whittle has no list. A slip in one of its own gates is not. */
function reportUnknownFeature({ diagnostics }: Lowering, name: string, span: Span): void {
  const near = nearestSpelling(name, FEATURES);
  const isSlip = near !== null && near.length >= 10 && differingSpan(name, near) <= 2;
  if (!isSlip && /^[a-z][a-z0-9_]*$/.test(name)) {
    diagnostics.lint('unknown_features', span, `the feature \`${name}\` means nothing to Whittle`);
    return;
  }
  const error = diagnostics.error('E0635', span, `unknown feature \`${name}\``);
  if (near) error.suggest('there is a feature with a similar name', span, near);
}

/** The length of the longer of what is left of two names without their common start and end. */
function differingSpan(a: string, b: string): number {
  const shorter = Math.min(a.length, b.length);
  let [start, end] = [0, 0];
  while (start < shorter && a[start] === b[start]) start++;
  while (start + end < shorter && a[a.length - 1 - end] === b[b.length - 1 - end]) end++;
  return Math.max(a.length, b.length) - start - end;
}
