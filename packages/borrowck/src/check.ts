/** Checks the borrows of each body of a crate. */
import {
  bodyOwners,
  builtMirOf,
  RETURN_LOCAL,
  typedTreeOf,
  type BuiltBody,
  type Variable,
} from '@whittle/mir/internal';
import { defineQuery, printTy, type Ty, type TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import { dropsLocal } from './accesses.js';
import { createBodyContext, type BodyContext, type Fault } from './context.js';
import { reportUnusedAssignments } from './lints/unused-assignments.js';
import { reportUnusedMut } from './lints/unused-mut.js';
import { findConflicts } from './loans/conflicts.js';
import { checkUses } from './moves/uses.js';
import { checkPlaceholders, checkUniversalRegions } from './regions/check.js';
import { hasEndlessDrop } from './regions/drop-check.js';
import { RegionValues, type Requirement } from './regions/inference.js';
import { Liveness } from './regions/liveness.js';
import { constrainHiddenTypes } from './regions/opaque-types.js';
import { checkTypeTests } from './regions/type-tests.js';
import { reportConflict } from './report/conflicts.js';
import { addFault } from './report/fault.js';
import { reportStrayCapture } from './report/regions.js';
import { checkTypes } from './types/body.js';
import { TypeChecker } from './types/checker.js';
import { isRegionFree } from './types/region-free.js';

/** What the check of a body leaves for the body around it. */
export interface Summary {
  /** The type of the closure or constant. Its variables, which `requirements` share, are for the creator to choose. */
  readonly ownTy: Ty | null;
  readonly requirements: readonly Requirement[];
  readonly mutated: ReadonlySet<Variable>;
  readonly faults: readonly Fault[];
}

export function checkBorrows(tcx: TyCtxt): void {
  for (const owner of bodyOwners(tcx)) {
    const root = builtMirOf(tcx, owner);
    if (!root) continue;
    const nested = [...(typedTreeOf(tcx, owner)?.nested.keys() ?? [])];
    const summaries = [...nested.flatMap((def) => nestedSummaryOf(tcx, def) ?? []), checkBody(tcx, root)];
    const faults = summaries.flatMap((summary) => summary.faults);
    for (const fault of faults.sort((a, b) => a.span.lo - b.span.lo)) fault.report();
    if (faults.length > 0) continue;
    const bodies = [root, ...nested.flatMap((def) => builtMirOf(tcx, def) ?? [])];
    reportUnusedMut(tcx, bodies, new Set(summaries.flatMap((summary) => [...summary.mutated])));
  }
}

/** For a closure or an inline constant. */
export const nestedSummaryOf: (tcx: TyCtxt, def: DefId) => Summary | null = defineQuery(
  'nestedSummaryOf',
  (tcx, def: DefId) => {
    const body = builtMirOf(tcx, def);
    return body && checkBody(tcx, body);
  },
);

function checkBody(tcx: TyCtxt, body: BuiltBody): Summary {
  const cx = createBodyContext(tcx, body, []);
  checkDropsEnd(cx);
  const { ownTy, requirements } = isRegionFree(tcx, body)
    ? { ownTy: body.locals[RETURN_LOCAL], requirements: [] }
    : checkRegions(cx);
  const mutated = new Set<Variable>();
  checkUses(cx, mutated);
  if (cx.faults.length === 0 && !tcx.diagnostics.lintLevels.allAllowed) reportUnusedAssignments(cx);
  return { ownTy, requirements, mutated, faults: cx.faults };
}

function checkRegions(cx: BodyContext): Pick<Summary, 'ownTy' | 'requirements'> {
  const checker = new TypeChecker(cx);
  const borrowRegions = checkTypes(checker);
  const values = new RegionValues(checker.graph, checker.universal);
  const requirements: Requirement[] = [];
  const strays = constrainHiddenTypes(checker, values);
  checkTypeTests(checker, values, requirements);
  checkUniversalRegions(checker, values, requirements);
  checkPlaceholders(checker);
  // Any other region error may be what keeps a hidden type from fitting.
  if (cx.faults.length === 0) for (const stray of strays) reportStrayCapture(checker, values, stray);
  let computed: Liveness | null = null;
  const liveness = () => (computed ??= new Liveness(checker));
  for (const conflict of findConflicts(cx, borrowRegions, values, liveness))
    reportConflict({ checker, values, liveness }, conflict);
  const { closureTy, output } = checker.universal;
  return { ownTy: closureTy ?? output, requirements };
}

function checkDropsEnd(cx: BodyContext): void {
  const { tcx, body, accesses } = cx;
  const local = body.locals.findIndex((ty, index) => accesses.of(index).some(dropsLocal) && hasEndlessDrop(tcx, ty));
  if (local < 0) return;
  const message = `overflow while adding drop-check rules for \`${printTy(tcx, body.locals[local])}\``;
  addFault(cx, 'E0320', body.localInfo[local].span, message, (error) =>
    error.note('it owns ever larger versions of one type'),
  );
}
