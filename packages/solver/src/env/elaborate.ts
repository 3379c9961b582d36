/** What a predicate implies: supertraits, their bounds, and the parts of an outlives bound. */
import { bind, defineQuery, Flags, foldWith, polyTraitRefOf, predicateKey, regionOutlives } from '@whittle/ty/internal';
import { Substituter, traitPredicate, typeOutlives } from '@whittle/ty/internal';
import type { PolyTraitRef, Predicate, TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import { outlivesComponents } from '../outlives/components.js';

/** `predicates` and all that they imply, without duplicates. */
export function elaborate(tcx: TyCtxt, predicates: readonly Predicate[]): Predicate[] {
  return closeOver(predicates, (predicate) => directlyImplied(tcx, predicate));
}

/** `traitRef` first. */
export function supertraits(tcx: TyCtxt, traitRef: PolyTraitRef): PolyTraitRef[] {
  const all = closeOver([traitPredicate(traitRef.value, traitRef.boundVars)], (predicate) => {
    if (predicate.kind !== 'trait') return [];
    return tcx
      .superPredicatesOf(predicate.traitRef.def)
      .filter((bound) => bound.predicate.kind === 'trait' && !leadsBackTo(tcx, bound.predicate, predicate.traitRef.def))
      .map((bound) => instantiateImplied(tcx, bound.predicate, polyTraitRefOf(predicate)));
  });
  return all.flatMap((predicate) =>
    predicate.kind === 'trait' ? [bind(predicate.traitRef, predicate.boundVars)] : [],
  );
}

/** `trait` first. */
export const supertraitDefs = defineQuery(
  'supertraitDefs',
  (tcx, trait: DefId): readonly DefId[] => {
    const found = new Set([trait]);
    for (const def of found) {
      for (const { predicate } of tcx.superPredicatesOf(def)) {
        if (predicate.kind === 'trait') found.add(predicate.traitRef.def);
      }
    }
    return [...found];
  },
  { isSilent: true, recover: (_tcx, trait) => [trait] },
);

/**
 * Puts the arguments of `traitRef` into a predicate of its trait. The two binders become one:
 *
 *     trait Sub<'x>: for<'b> Super<'x, 'b> {}
 *     for<'a> T: Sub<'a>            // implies for<'a, 'b> T: Super<'a, 'b>
 */
export function instantiateImplied(tcx: TyCtxt, implied: Predicate, traitRef: PolyTraitRef): Predicate {
  const substituter = new Substituter(tcx, traitRef.value.args);
  const offset = traitRef.boundVars;
  if (offset === 0 && traitRef.value.args.outerBinder === 0) return substituter.fold(implied);
  const renumbered = foldWith(tcx, implied, {
    flags: Flags.boundRegion,
    region: (region, depth) =>
      region.kind === 'bound' && region.debruijn === depth - 1
        ? tcx.mkBoundRegion(depth - 1, region.index + offset)
        : region,
  });
  const merged = substituter.predicate(renumbered);
  return { ...merged, boundVars: mentionsOwnBinder(tcx, merged) ? offset + implied.boundVars : 0 };
}

function mentionsOwnBinder(tcx: TyCtxt, predicate: Predicate): boolean {
  let found = false;
  foldWith(tcx, predicate, {
    flags: Flags.boundRegion,
    region(region, depth) {
      found ||= region.kind === 'bound' && region.debruijn === depth - 1;
      return region;
    },
  });
  return found;
}

interface Implication {
  readonly predicate: Predicate;
  readonly from: Implication | null;
}

function closeOver(start: readonly Predicate[], implied: (predicate: Predicate) => readonly Predicate[]): Predicate[] {
  const seen = new Map<string, Predicate>();
  const queue = start.map((predicate): Implication => ({ predicate, from: null }));
  for (const step of queue) {
    const key = predicateKey(step.predicate);
    if (seen.has(key)) continue;
    seen.set(key, step.predicate);
    if (!recurs(step)) for (const predicate of implied(step.predicate)) queue.push({ predicate, from: step });
  }
  return [...seen.values()];
}

/** A trait that implies itself is reported as a cycle. It may do so for ever larger types, so it is not followed again. */
function recurs({ predicate, from }: Implication): boolean {
  if (predicate.kind !== 'trait') return false;
  for (let earlier = from; earlier; earlier = earlier.from) {
    if (earlier.predicate.kind === 'trait' && earlier.predicate.traitRef.def === predicate.traitRef.def) return true;
  }
  return false;
}

function directlyImplied(tcx: TyCtxt, predicate: Predicate): Predicate[] {
  if (predicate.kind === 'trait') {
    const { def } = predicate.traitRef;
    if (tcx.def(def).kind === 'fn') return [];
    return tcx
      .impliedPredicatesOf(def)
      .filter((bound) => !leadsBackTo(tcx, bound.predicate, def))
      .map((bound) => instantiateImplied(tcx, bound.predicate, polyTraitRefOf(predicate)));
  }
  if (predicate.kind !== 'typeOutlives' || predicate.region.kind === 'bound') return [];
  return outlivesComponents(tcx, predicate.ty)
    .filter((part) => part.outerBinder === 0)
    .map((part) =>
      part.sort === 'region' ? regionOutlives(part, predicate.region) : typeOutlives(part, predicate.region),
    );
}

function leadsBackTo(tcx: TyCtxt, bound: Predicate, trait: DefId): boolean {
  if (bound.kind !== 'trait' || bound.traitRef.args[0].kind !== 'param') return false;
  return supertraitDefs(tcx, bound.traitRef.def).includes(trait);
}
