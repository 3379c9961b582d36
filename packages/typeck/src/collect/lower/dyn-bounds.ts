/** The bounds of a `dyn` type while it is lowered, when they still have a `Self`. */

import { instantiateImplied } from '@whittle/solver/internal';
import { containsArg, polyTraitRefOf, predicateKey } from '@whittle/ty/internal';
import type { Predicate } from '@whittle/ty/internal';
import type { SpannedPredicate, TraitPredicate, Ty, TyCtxt } from '@whittle/ty/internal';

export type Spanned<P extends Predicate> = SpannedPredicate & { readonly predicate: P };

/** Stands for `Self` while the bounds are lowered. No item has a parameter with this index. */
export function erasedSelf(tcx: TyCtxt): Ty {
  return tcx.mkParam(0xffffff, 'Self');
}

export function mentionsSelf(tcx: TyCtxt, value: unknown): boolean {
  const self = erasedSelf(tcx);
  return containsArg(value, (arg) => arg === self);
}

function directlyImplied(tcx: TyCtxt, predicate: TraitPredicate): Predicate[] {
  return tcx
    .superPredicatesOf(predicate.traitRef.def)
    .map((bound) => instantiateImplied(tcx, bound.predicate, polyTraitRefOf(predicate)));
}

export function expandAliases(tcx: TyCtxt, { predicate, span }: SpannedPredicate): SpannedPredicate[] {
  if (predicate.kind !== 'trait' || !tcx.traitDef(predicate.traitRef.def).isAlias) return [{ predicate, span }];
  return directlyImplied(tcx, predicate).flatMap((inner) => expandAliases(tcx, { predicate: inner, span }));
}

/** `roots` and everything that their supertraits say of `Self`. */
export function impliedByAll(tcx: TyCtxt, roots: readonly Predicate[]): Predicate[] {
  const found = new Map(roots.map((predicate) => [predicateKey(predicate), predicate]));
  for (const predicate of found.values()) {
    if (predicate.kind !== 'trait') continue;
    for (const next of directlyImplied(tcx, predicate)) found.set(predicateKey(next), next);
  }
  return [...found.values()];
}
