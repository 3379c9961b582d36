/** The words that messages use for what a name means. */
import { dollarCrateOf, type Ident } from '@whittle/parser/internal';
import { describeDefKind } from '../definitions/definition.js';
import { PATH_ROOT, type Meaning, type Resolver } from './model.js';

export function describeMeaning(resolver: Resolver, meaning: Meaning): string {
  if (meaning.kind !== 'def') return meaning.kind === 'primitive' ? 'builtin type' : 'unresolved item';
  const { kind, shape, parent } = resolver.definitions.get(meaning.def);
  if (kind === 'mod' && parent === null) return 'crate';
  if (kind === 'ctor' && parent) return `${shape} ${resolver.definitions.get(parent).kind}`;
  if (kind === 'macro') return MACRO_KINDS[resolver.macros.get(meaning.def).kind];
  return describeDefKind(kind);
}

export function pathText(segments: readonly Ident[]): string {
  return segments
    .filter(({ name }) => name !== PATH_ROOT)
    .map(({ name }) => (dollarCrateOf(name) ? '$crate' : name))
    .join('::');
}

export const MACRO_KINDS = { bang: 'macro', derive: 'derive macro', attribute: 'attribute macro' } as const;
