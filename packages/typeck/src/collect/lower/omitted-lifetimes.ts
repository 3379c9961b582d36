/**
 * Keeps track of the lifetimes that a body leaves to inference, where one of them stands in several places:
 *
 *     type Pair<'a, T> = (&'a T, &'a T);
 *     let (first, second): Pair<_> = ...;
 */
import { containsArg, defineState, Flags, flagsOf, mapFreeRegions } from '@whittle/ty/internal';
import type { GenericArg, Ty, TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';

/** Replaces each erased region with a new one that nothing declares, which the borrow checker takes for a variable. */
export function nameOmittedLifetimes<T>(tcx: TyCtxt, owner: DefId, value: T): T {
  if ((flagsOf(value) & Flags.erasedRegion) === 0) return value;
  const used = namesUsed(tcx);
  // Declared lifetimes have the indices from zero up.
  return mapFreeRegions(tcx, value, (region) =>
    region.kind === 'erased' ? tcx.mkLateParamRegion(owner, -++used.count, "'_") : region,
  );
}

const namesUsed = defineState(() => ({ count: 0 }));

/** Whether an alias has put one `_` in several places. */
export function repeatsVariable(ty: Ty): boolean {
  if ((ty.flags & Flags.tyInfer) === 0) return false;
  const seen = new Set<GenericArg>();
  return containsArg(ty, (part) => part.kind === 'infer' && seen.size === seen.add(part).size);
}
