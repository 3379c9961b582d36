/** Finds out why a loan is still needed at the point of a conflict. */
import type { DiagnosticBuilder } from '@whittle/diagnostics/internal';
import { localPlace, successors } from '@whittle/mir/internal';
import { captureSiteOf, dropsLocal, overwritesLocal, type Access } from '../accesses.js';
import type { Conflict } from '../loans/conflicts.js';
import { runEndAt, type Point } from '../points.js';
import { blame } from '../regions/blame.js';
import type { Reason, RegionId } from '../regions/graph.js';
import type { RegionValues } from '../regions/inference.js';
import type { Holder, Liveness } from '../regions/liveness.js';
import type { TypeChecker } from '../types/checker.js';
import { quotePlace } from './places.js';
import { nameRegion } from './region-names.js';
import { describeCategory } from './regions.js';

export interface Analysis {
  readonly checker: TypeChecker;
  readonly values: RegionValues;
  readonly liveness: () => Liveness;
}

export type Explanation =
  | { readonly kind: 'usedLater'; readonly use: Access }
  | { readonly kind: 'outlivesBody'; readonly region: RegionId; readonly reason: Reason }
  | { readonly kind: 'unknown' };

export function explain({ checker, values, liveness }: Analysis, { loan, access }: Conflict): Explanation {
  const region = values.representative(loan.region);
  if (region !== null) {
    const blamed = blame(checker.tcx, checker.graph.path(loan.region, region));
    return blamed ? { kind: 'outlivesBody', region, reason: blamed.reason } : { kind: 'unknown' };
  }
  for (const shorter of checker.graph.shorterThan(loan.region)) {
    for (const holder of liveness().holdersOf(shorter)) {
      const use =
        runEndAt(liveness().rangeOf(holder), access.point) < 0 ? null : nextUse(checker, holder, access.point);
      if (use) return { kind: 'usedLater', use };
    }
  }
  return { kind: 'unknown' };
}

/** `which` tells the loan from another in the same message, as in "first ". */
export function addExplanation(
  checker: TypeChecker,
  error: DiagnosticBuilder,
  explanation: Explanation,
  borrowed: string,
  which = '',
): void {
  if (explanation.kind === 'outlivesBody') {
    const { text, span, label } = nameRegion(checker, explanation.region, 1);
    const { reason } = explanation;
    error.label(
      reason.span,
      `${describeCategory(reason.category)}requires that ${borrowed} is borrowed for \`${text}\``,
    );
    if (span) error.label(span, label);
  } else if (explanation.kind === 'usedLater') {
    const { use } = explanation;
    const site = captureSiteOf(use);
    if (dropsLocal(use)) {
      const name = quotePlace(checker.cx, localPlace(use.place.local), 'a temporary');
      error.label(use.span, `${which}borrow might be used here, when ${name} is dropped and runs its destructor`);
    } else if (site) {
      error.label(site.pathSpan, `${which}borrow later captured here by closure`);
    } else if (use.node.kind === 'call' && use.span === use.node.span) {
      error.label(use.node.callee.span ?? use.span, `${which}borrow later used by call`);
    } else {
      error.label(
        use.span,
        `${which}borrow later ${use.node.kind === 'fakeRead' && use.node.cause === 'let' ? 'stored' : 'used'} here`,
      );
    }
  }
}

function nextUse(
  { cx: { accesses, points, body } }: TypeChecker,
  { local, isDrop }: Holder,
  start: Point,
): Access | null {
  const pending = new Set([start]);
  let inCleanup: Access | null = null;
  for (const first of pending) {
    const block = points.blockOf(first);
    const isRelevant = (access: Access) =>
      access.kind !== 'activate' && (overwritesLocal(access) || dropsLocal(access) === isDrop);
    const next = accesses.between(local, first, points.terminatorOf(block)).find(isRelevant);
    if (!next)
      for (const successor of successors(body.blocks[block].terminator)) pending.add(points.startOf(successor));
    else if (!overwritesLocal(next) && !body.blocks[block].isCleanup) return next;
    else if (!overwritesLocal(next)) inCleanup ??= next;
  }
  return inCleanup;
}
