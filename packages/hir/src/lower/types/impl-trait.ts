/** Lowers `impl Trait`: to a synthetic parameter in an argument, and to an opaque type in a result or an alias. */
import type { ast } from '@whittle/parser/internal';
import type { DefId } from '@whittle/wire/internal';
import { requireFeature } from '../../checks/gates.js';
import { freeLifetimes } from '../../resolve/elision.js';

import type { Type } from '../../schema/types.js';
import { addNode, editionOfSpan, type Lowering } from '../context.js';
import { lowerBounds } from './bounds.js';
import { listedCaptures } from './captures.js';
import { lifetimesOf, paramType } from './generics.js';
import type { ImplTraitRule, TypePosition } from './position.js';
import { errorType } from './types.js';

export function lowerImplTrait(cx: Lowering, type: ast.ImplTraitType, position: TypePosition): Type {
  const rule = position.implTrait;
  if (rule.kind === 'param') return lowerToParam(cx, type, rule, position);
  if (rule.kind === 'opaque') return lowerToOpaque(cx, type, rule, position);
  cx.diagnostics
    .error('E0562', type.span, `\`impl Trait\` is not allowed in ${rule.place}`)
    .note('`impl Trait` is only allowed in arguments and return types of functions and methods');
  return errorType(cx, type.span);
}

function lowerToParam(
  cx: Lowering,
  { bounds: written, span }: ast.ImplTraitType,
  rule: Extract<ImplTraitRule, { kind: 'param' }>,
  position: TypePosition,
): Type {
  const text = cx.diagnostics.sourceMap.snippet(span).replace(/\s+/g, ' ');
  const name = text.startsWith('impl ') ? text : 'impl Trait';
  const def = cx.definitions.addPart(rule.owner, 'typeParam', name, span);
  const elided = position.elision.kind === 'fresh' ? position.elision.params : [];
  const elidedBefore = elided.length;
  const bounds = lowerBounds(cx, written, position);
  if (elided.length > elidedBefore)
    requireFeature(
      cx,
      'anonymous_lifetime_in_impl_trait',
      elided[elidedBefore].span,
      'anonymous lifetimes in `impl Trait` are unstable',
    );
  const type = paramType(def, name, span);
  rule.params.push({ kind: 'type', def, name, default: null, isSynthetic: true, span });
  rule.predicates.push({ kind: 'bound', binder: [], type, bounds, origin: 'implTrait', span });
  return type;
}

function lowerToOpaque(
  cx: Lowering,
  { bounds: written, span }: ast.ImplTraitType,
  rule: Extract<ImplTraitRule, { kind: 'opaque' }>,
  position: TypePosition,
): Type {
  const { owner, origin } = rule;
  const params = rule.inScope();
  const inScope = lifetimesOf(params);
  if (origin === 'alias') {
    const [feature, place] = cx.container
      ? (['impl_trait_in_assoc_type', 'associated types'] as const)
      : (['type_alias_impl_trait', 'type aliases'] as const);
    if (!requireFeature(cx, feature, span, `\`impl Trait\` in ${place} is unstable`)) return errorType(cx, span);
  }
  const def = cx.definitions.addPart(owner, 'opaque', '', span);
  const [listed, repeated] = written.filter((bound) => bound.kind === 'use');
  if (repeated)
    cx.diagnostics
      .error(null, listed.span, 'duplicate `use<...>` precise capturing syntax')
      .label(repeated.span, 'second `use<...>` here');
  addNode(cx, () => {
    const nested = new Set<DefId>();
    const inner = { ...position, implTrait: { ...rule, outerCaptures: nested } };
    const bounds = lowerBounds(
      cx,
      written.filter((bound) => bound.kind !== 'use'),
      inner,
    );
    const mentioned = new Set([...freeLifetimes(bounds), ...inScope.filter((lifetime) => nested.has(lifetime))]);
    const capturesAll = origin !== 'return' || editionOfSpan(cx, span) >= '2024';
    const captured = listed
      ? listedCaptures(cx, listed, mentioned, params, position)
      : new Set([...(capturesAll ? inScope : []), ...mentioned]);
    for (const lifetime of captured) rule.outerCaptures?.add(lifetime);
    return { kind: 'opaque', def, span, owner, origin, bounds, capturedLifetimes: [...captured] };
  });
  return { kind: 'opaque', def, span };
}
