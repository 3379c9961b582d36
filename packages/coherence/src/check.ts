/** The coherence pass: every rule that an impl must meet before anything may rely on it. */
import { STANDARD_LIBRARY } from '@whittle/hir/internal';
import { localImpls, type Impl } from '@whittle/solver/internal';
import { defineQuery, referencesError, type TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import { traitGraphOf } from './graph/build.js';
import { checkFamily } from './graph/families.js';
import { checkInheritedItems, hasIntersectionImpl } from './graph/intersections.js';
import { checkMinSpecialization } from './graph/min-specialization.js';
import { checkRankedOverlap } from './graph/priorities.js';
import { checkBuiltinTraitImpl } from './impls/builtin-traits.js';
import { checkParamsConstrained } from './impls/constrained-params.js';
import { checkOrphanRules } from './impls/orphan-rules.js';
import { checkNoParadox } from './impls/paradoxes.js';
import { checkImplementable, checkSafety } from './impls/trait-rules.js';
import { checkMarkerImpl } from './overlap/markers.js';
import { reportConflict } from './overlap/conflicts.js';
import { checkInherentOverlap } from './overlap/inherent.js';

export function checkCoherence(tcx: TyCtxt): void {
  for (const node of tcx.crate.nodes) if (node.kind === 'impl') hasConstrainedParams(tcx, node.def);
  for (const trait of localImpls(tcx).keys()) isCoherent(tcx, trait);
  checkInherentOverlap(tcx);
}

/** Checks the local impls of a trait, or the members of a family. Where it fails, their further faults are noise. */
export const isCoherent = defineQuery('isCoherent', (tcx, trait: DefId): boolean => {
  const impls = (localImpls(tcx).get(trait) ?? []).filter(({ traitRef }) => !referencesError(traitRef.args));
  const isFamily = tcx.def(trait).kind === 'fn';
  if (isFamily) checkFamily(tcx, trait);
  const orphans = new Set<Impl>();
  let isValid = true;
  for (const impl of impls) {
    hasConstrainedParams(tcx, impl.def);
    const node = tcx.hirNode(impl.def);
    if (node?.kind !== 'impl') continue;
    if (!checkOrphanRules(tcx, node, impl)) orphans.add(impl);
    if (!checkImplementable(tcx, impl)) isValid = false;
    if (!checkSafety(tcx, impl)) isValid = false;
    if (!checkBuiltinTraitImpl(tcx, node, impl)) isValid = false;
    if (!checkNoParadox(tcx, impl)) isValid = false;
    checkMarkerImpl(tcx, node, impl);
  }

  const { conflicts, partial, ranked, intersections } = traitGraphOf(tcx, trait);
  const unsettled = [...conflicts, ...partial.filter((pair) => !hasIntersectionImpl(tcx, pair))];
  // An orphan nearly always overlaps a blanket impl of the trait's own crate too.
  for (const pair of unsettled) if (tcx.isLocal(pair.other.def) || !orphans.has(pair.impl)) reportConflict(tcx, pair);
  for (const pair of ranked) checkRankedOverlap(tcx, pair);
  if (!isFamily) {
    for (const impl of intersections) checkInheritedItems(tcx, trait, impl);
    if (tcx.hasFeature('min_specialization') && !tcx.crate.features.includes(STANDARD_LIBRARY))
      checkRestrictedImpls(tcx, trait, impls);
  }
  return isValid && orphans.size === 0 && unsettled.length === 0;
});

const hasConstrainedParams = defineQuery('hasConstrainedParams', checkParamsConstrained);

function checkRestrictedImpls(tcx: TyCtxt, trait: DefId, impls: readonly Impl[]): void {
  const { parents } = traitGraphOf(tcx, trait);
  const isAlwaysApplicable = tcx.traitDef(trait).specializationKind === 'alwaysApplicable';
  for (const impl of impls) {
    const parent = parents.get(impl.def)?.[0] ?? null;
    if ((parent || isAlwaysApplicable) && hasConstrainedParams(tcx, impl.def))
      checkMinSpecialization(tcx, impl, parent);
  }
}
