/** Connects a closure or an inline constant, which is checked on its own first, to the body around it. */
import { mapFreeRegions, type Region, type Ty } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import type { TypeChecker } from './checker.js';

/** Chooses the regions that the inner body left open, takes on what it requires of them, and gives its type. */
export function instantiateNested(checker: TypeChecker, def: DefId): Ty | null {
  const { tcx, graph } = checker;
  const summary = checker.cx.item.summaries?.get(def);
  if (!summary) return null;
  const chosen: Region[] = [];
  const instantiate = <T>(value: T): T =>
    mapFreeRegions(tcx, value, (region) =>
      region.kind === 'infer' ? (chosen[region.index] ??= graph.newVariable()) : region,
    );
  for (const { longer, shorter, reason } of summary.requirements) {
    checker.outlives(instantiate(longer), instantiate(shorter), { ...reason, isFromClosure: true });
  }
  return instantiate(summary.ownTy);
}
