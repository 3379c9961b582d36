/** The bounds that aliases and `dyn` types carry with them. */
import { defineQuery, dynPredicates, substitute } from '@whittle/ty/internal';
import type { DynamicTy, Predicate, Ty, TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import { elaborate } from './elaborate.js';

/**
 * The bounds declared for the alias `ty` that are about the trait or associated type `subject`. A bound on an inner
 * alias can be about an outer one:
 *
 *     trait Rows { type Row: Iterator<Item: Copy>; }    // <T::Row as Iterator>::Item: Copy
 */
export function aliasBounds(tcx: TyCtxt, ty: Ty, subject: DefId): Predicate[] {
  const found: Predicate[] = [];
  for (let alias = ty; alias.kind === 'alias'; alias = alias.args[0] as Ty) {
    for (const bound of elaboratedItemBounds(tcx, alias.def)) {
      if (subjectOf(bound) === subject) found.push(substitute(tcx, bound, alias.args));
    }
    if (alias.aliasKind === 'opaque') break;
  }
  return found;
}

/** What `ty` implements by being the `dyn` type that it is, about the trait or associated type `subject`. */
export function objectBounds(tcx: TyCtxt, ty: DynamicTy, subject: DefId): Predicate[] {
  return elaboratedObjectBounds(tcx, ty).filter((bound) => subjectOf(bound) === subject);
}

export const elaboratedItemBounds = defineQuery(
  'itemBoundsOf',
  (tcx, def: DefId): readonly Predicate[] =>
    elaborate(
      tcx,
      tcx.itemBounds(def).map(({ predicate }) => predicate),
    ),
  { isSilent: true, recover: () => [] },
);

const elaboratedObjectBounds = defineQuery('objectBoundsOf', (tcx, ty: DynamicTy): readonly Predicate[] =>
  elaborate(tcx, dynPredicates(tcx, ty.bounds, ty)),
);

function subjectOf(bound: Predicate): DefId | null {
  return bound.kind === 'trait' ? bound.traitRef.def : bound.kind === 'projection' ? bound.alias.def : null;
}
