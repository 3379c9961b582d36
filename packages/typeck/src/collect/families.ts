/**
 * The name of a function family resolves to a function that takes and returns anything. Its one bound is that some
 * member accepts those types, which the solver proves as it would a trait:
 *
 *     fn abs<A1, R>(_: A1) -> R where abs<A1, R>;
 */
import { identityTraitRef, traitPredicate, type GenericPredicates, type TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';

export function isFamily(tcx: TyCtxt, def: DefId): boolean {
  return tcx.def(def).members.length > 0;
}

export function familyPredicates(tcx: TyCtxt, def: DefId): GenericPredicates {
  return { parent: null, own: [{ predicate: traitPredicate(identityTraitRef(tcx, def)), span: tcx.def(def).span }] };
}
