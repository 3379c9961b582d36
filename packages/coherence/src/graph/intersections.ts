/** Intersection impls: each partial overlap needs one, and it must say which of two inherited items it means. */
import { implsMatching, inheritedDefinitions, intersectionOf, makeCause, makeParamEnv } from '@whittle/solver/internal';
import { specializes, whyNotCovered } from '@whittle/solver/internal';
import { implItemFor, type TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import type { OverlappingPair } from './build.js';

/** Whether some impl lies within both of the pair, and covers all that they share. */
export function hasIntersectionImpl(tcx: TyCtxt, { impl, other }: OverlappingPair): boolean {
  const both = intersectionOf(tcx, [other, impl]);
  if (!both) return false;
  const env = makeParamEnv(tcx, both.predicates, makeCause(tcx.def(impl.def).span));
  return implsMatching(tcx, both.traitRef.def, both.traitRef.args, 'goal').some(
    (third) =>
      specializes(tcx, third.def, impl.def) &&
      specializes(tcx, third.def, other.def) &&
      whyNotCovered(tcx, env, both.traitRef, third) === null,
  );
}

/** W0004. */
export function checkInheritedItems(tcx: TyCtxt, trait: DefId, impl: DefId): void {
  for (const item of tcx.assocItems(trait)) {
    if (item.opaqueOfMethod || implItemFor(tcx, impl, item.def)) continue;
    const inherited = inheritedDefinitions(tcx, impl, item.def);
    if (inherited.length < 2) continue;
    const error = tcx.diagnostics
      .error(
        'W0004',
        tcx.def(impl).span,
        `\`${item.name}\` would be inherited from ${inherited.length} different definitions`,
      )
      .primary(`\`${item.name}\` must be defined in this impl`);
    for (const definition of inherited) {
      const { span } = tcx.def(definition.item);
      if (tcx.isLocal(definition.item)) error.label(span, 'it could come from here');
      else error.note('it could come from here', span);
    }
    const declaration = tcx.diagnostics.sourceMap.snippet(tcx.def(item.def).span).replace(/;$/, '');
    error.help(`add it to the impl: \`${declaration}${item.kind === 'fn' ? ' { ... }' : ' = ...;'}\``);
  }
}
