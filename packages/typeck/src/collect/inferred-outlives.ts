/**
 * Infers the outlives bounds that an ADT needs for its fields to be well-formed:
 *
 *     struct Ref<'a, T> { target: &'a T }   // as if `where T: 'a` were written
 */
import type { Span } from '@whittle/diagnostics/internal';
import { outlivesComponents } from '@whittle/solver/internal';
import { containsArg, defineState, Flags, predicateKey, regionOutlives, substitute } from '@whittle/ty/internal';
import { typeOutlives, walk } from '@whittle/ty/internal';
import type { GenericArg, Predicate, Region, SpannedPredicate, Ty, TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import { iterateToFixpoint } from './fixpoint.js';
import { expectNode, fieldsOfItem, localAdts } from './hir-index.js';
import { writtenPredicates } from './predicates.js';

export function inferredOutlives(tcx: TyCtxt, adt: DefId): readonly SpannedPredicate[] {
  return hasLifetimes(tcx, adt) ? [...(inferredBounds(tcx).get(adt)?.values() ?? [])] : [];
}

/** A recursive type can ask for bounds on ever longer projections; no real one comes near this size. */
const MAX_BOUNDED_TYPE_SIZE = 64;

const inferredBounds = defineState((tcx) => {
  const adts = localAdts(tcx).flatMap(({ def }) => (hasLifetimes(tcx, def) ? [def] : []));
  const inferred = new Map(adts.map((def) => [def, new Map<string, SpannedPredicate>()]));
  iterateToFixpoint(adts, (adt, dependsOn) => {
    const found = inferred.get(adt) ?? new Map<string, SpannedPredicate>();
    const countBefore = found.size;
    const boundsOf = (def: DefId): readonly SpannedPredicate[] => {
      if (!tcx.isLocal(def)) return tcx.predicatesOf(def).own;
      dependsOn(def);
      return [...writtenPredicates(tcx, def), ...(inferred.get(def)?.values() ?? [])];
    };
    for (const field of fieldsOfItem(expectNode(tcx, adt, 'struct', 'union', 'enum'))) {
      forEachRequirement(tcx, tcx.typeOf(field.def), boundsOf, (longer, shorter) => {
        record(tcx, found, longer, shorter, field.span);
      });
    }
    return found.size > countBefore;
  });
  return inferred;
});

function hasLifetimes(tcx: TyCtxt, def: DefId): boolean {
  return tcx.genericsOf(def).params.some((param) => param.kind === 'lifetime');
}

function forEachRequirement(
  tcx: TyCtxt,
  ty: Ty,
  boundsOf: (def: DefId) => readonly SpannedPredicate[],
  require: (longer: Ty | Region, shorter: Region) => void,
): void {
  const requireBoundsOf = (def: DefId, args: readonly GenericArg[], skip?: (bound: Predicate) => boolean): void => {
    for (const { predicate } of boundsOf(def)) {
      if ((predicate.kind !== 'typeOutlives' && predicate.kind !== 'regionOutlives') || skip?.(predicate)) continue;
      const bound = substitute(tcx, predicate, args);
      if (bound.kind === 'typeOutlives') require(bound.ty, bound.region);
      else require(bound.longer, bound.shorter);
    }
  };
  walk(ty, (part) => {
    if ((part.flags & Flags.regionParam) === 0) return false;
    if (part.kind === 'ref') require(part.pointee, part.region);
    if (part.kind === 'adt') requireBoundsOf(part.def, part.args);
    if (part.kind === 'alias' && part.aliasKind === 'projection') requireBoundsOf(tcx.parent(part.def), part.args);
    if (part.kind === 'dynamic' && part.bounds.principal) {
      const { def, args } = part.bounds.principal.value;
      requireBoundsOf(def, [tcx.types.unit, ...args], (bound) =>
        containsArg(bound, (arg) => arg.kind === 'param' && arg.index === 0),
      );
    }
    return true;
  });
}

/** Bounds on `'static` are never inferred: they change too much of what a type means. */
function record(
  tcx: TyCtxt,
  found: Map<string, SpannedPredicate>,
  longer: Ty | Region,
  shorter: Region,
  span: Span,
): void {
  if (shorter.kind !== 'earlyParam') return;
  for (const part of longer.sort === 'region' ? [longer] : outlivesComponents(tcx, longer)) {
    if (part === shorter || part.outerBinder > 0 || part.size > MAX_BOUNDED_TYPE_SIZE) continue;
    if (part.sort === 'region' && part.kind !== 'earlyParam') continue;
    const predicate = part.sort === 'region' ? regionOutlives(part, shorter) : typeOutlives(part, shorter);
    if (!found.has(predicateKey(predicate))) found.set(predicateKey(predicate), { predicate, span });
  }
}
