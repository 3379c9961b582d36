/** Checks the borrows of one item. */
import { RETURN_LOCAL, type BuiltBody } from '@whittle/mir/internal';
import { printTy, type TyCtxt } from '@whittle/ty/internal';
import { BodyContext, type Fault, type ItemContext, type Summary } from './context.js';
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

/** Takes the item's closures and inline constants, each after those inside it, and last its own body. */
export function checkBorrows(tcx: TyCtxt, bodies: readonly BuiltBody[]): void {
  const item: ItemContext = { summaries: null, mutated: null };
  const faults: Fault[] = [];
  for (let index = 0; index < bodies.length; index++) {
    const cx = new BodyContext(tcx, bodies[index], item);
    const summary = checkBody(cx);
    if (index < bodies.length - 1) (item.summaries ??= new Map()).set(cx.body.def, summary);
    for (const fault of cx.faults) faults.push(fault);
  }
  if (faults.length === 0) return reportUnusedMut(tcx, bodies, item.mutated);
  for (const fault of faults.sort((a, b) => a.span.lo - b.span.lo)) fault.report();
}

function checkBody(cx: BodyContext): Summary {
  const { tcx, body } = cx;
  checkDropsEnd(cx);
  const summary = isRegionFree(tcx, body) ? { ownTy: body.locals[RETURN_LOCAL], requirements: [] } : checkRegions(cx);
  checkUses(cx);
  if (cx.faults.length === 0 && !tcx.diagnostics.lintLevels.allAllowed) reportUnusedAssignments(cx);
  return summary;
}

function checkRegions(cx: BodyContext): Summary {
  const checker = new TypeChecker(cx);
  checkTypes(checker);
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
  for (const conflict of findConflicts(checker, values, liveness))
    reportConflict({ checker, values, liveness }, conflict);
  const { closureTy, output } = checker.universal;
  return { ownTy: closureTy ?? output, requirements };
}

function checkDropsEnd(cx: BodyContext): void {
  const { tcx, body } = cx;
  let local = Infinity;
  for (const { terminator } of body.blocks) {
    if (terminator.kind !== 'drop') continue;
    const { place } = terminator;
    if (
      place.projection.length === 0 &&
      place.local < local &&
      hasEndlessDrop(tcx, body.locals[place.local]) &&
      cx.accesses.of(place.local).length > 0
    )
      local = place.local;
  }
  if (local === Infinity) return;
  const message = `overflow while adding drop-check rules for \`${printTy(tcx, body.locals[local])}\``;
  addFault(cx, 'E0320', body.localInfo[local].span, message, (error) =>
    error.note('it owns ever larger versions of one type'),
  );
}
