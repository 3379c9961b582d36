/** Refuses unstable syntax whose feature is not enabled. */
import type { Span } from '@whittle/diagnostics/internal';
import { isFromStandardMacro } from '@whittle/expand/internal';
import type { ast } from '@whittle/parser/internal';
import { STANDARD_LIBRARY, type Feature } from '../features.js';
import type { Lowering } from '../lower/context.js';
import { REFUSED_AT_USE, type RefusedFeature } from './feature-lists.js';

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
