/** Reports uses of what has been moved (E0382) or never initialized (E0381). */
import type { DiagnosticBuilder } from '@whittle/diagnostics/internal';
import { isPrefixOf, placeTy, type Local, type MovePath, type Place } from '@whittle/mir/internal';

import { captureSiteOf, type Access } from '../accesses.js';
import type { BodyContext, Fault } from '../context.js';
import { movesBefore, type MoveSite } from '../moves/history.js';
import { adviseOnMove, whyItMoves } from './advice.js';
import { addFault } from './fault.js';
import { quotePlace } from './places.js';

export class UninitializedUses {
  private readonly neverInitialized = new Set<Local>();
  /** One error for each set of moves. */
  private readonly byMoves = new Map<string, { readonly used: Place; readonly fault: Fault }>();

  constructor(private readonly cx: BodyContext) {}

  /** `path` is missing, and `used` is the place that needs it. */
  report(use: Access, path: MovePath, used: Place): void {
    const { faults } = this.cx;
    const moves = movesBefore(this.cx, use, path);
    if (moves.length === 0) return this.reportNeverInitialized(use, path);
    const key = moves.map(({ access }) => `${access.point} ${access.span.lo}`).join();
    const earlier = this.byMoves.get(key);
    if (earlier && isPrefixOf(used, earlier.used)) return;
    if (earlier) faults.splice(faults.indexOf(earlier.fault), 1);
    this.reportMoved(use, path, used, moves);
    this.byMoves.set(key, { used, fault: faults[faults.length - 1] });
  }

  private reportNeverInitialized(use: Access, path: MovePath): void {
    const { cx } = this;
    const { local } = path.place;
    if (this.neverInitialized.has(local)) return;
    this.neverInitialized.add(local);
    const name = quotePlace(cx, path.place);
    const assignments = cx.accesses
      .of(local)
      .filter((access) => access.kind === 'write' && access.place.projection.length === 0);
    const isPartial = use.kind === 'write' && use.place.projection.every(({ kind }) => kind !== 'deref');
    const state = isPartial
      ? "isn't fully initialized"
      : assignments.length > 0
        ? 'is possibly-uninitialized'
        : "isn't initialized";
    const action = isPartial ? 'partially assigned' : 'used';
    addFault(cx, 'E0381', use.span, `${action} binding ${name} ${state}`, (error) => {
      error.primary(`${name} ${action} here but it ${state}`);
      error.label(cx.body.localInfo[local].span, 'binding declared here but left uninitialized');
      for (const { span } of assignments.slice(0, 1)) error.label(span, 'binding initialized here in some conditions');
    });
  }

  private reportMoved(use: Access, path: MovePath, used: Place, moves: readonly MoveSite[]): void {
    const { cx } = this;
    const moved = moves[0].access.place;
    const partially = moved.projection.length > used.projection.length ? 'partially ' : '';
    const isBorrow = ['shared', 'mutable', 'twoPhase', 'closureCapture'].includes(use.kind);
    const [noun, verb] =
      use.kind === 'write'
        ? ['assign to part', 'partially assigned']
        : isBorrow
          ? ['borrow', 'borrowed']
          : ['use', 'used'];
    const name = quotePlace(cx, partially ? used : path.place, '');
    addFault(cx, 'E0382', use.span, `${noun} of ${partially}moved value${name && `: ${name}`}`, (error) => {
      const isSamePlace = moves.some(({ access }) => access === use);
      error.primary(
        isSamePlace
          ? 'value moved here, in previous iteration of loop'
          : `value ${verb} here after ${partially && 'partial '}move`,
      );
      const site = captureSiteOf(use);
      if (site) error.label(site.pathSpan, `${noun} occurs due to use in closure`);
      for (const move of moves) if (move.access !== use) labelMove(error, move, partially);
      explainMove(cx, error, moves[0].access);
    });
  }
}

function labelMove(error: DiagnosticBuilder, { access, isInEarlierIteration }: MoveSite, partially: string): void {
  const site = captureSiteOf(access);
  const when = isInEarlierIteration ? ', in previous iteration of loop' : '';
  error.label(access.span, `value ${partially}moved ${site ? 'into closure ' : ''}here${when}`);
  if (site) error.label(site.kindSpan, 'variable moved due to use in closure');
}

function explainMove(cx: BodyContext, error: DiagnosticBuilder, move: Access): void {
  const { tcx, body } = cx;
  const reason = whyItMoves(cx, quotePlace(cx, move.place), placeTy(tcx, body.locals, move.place));
  const info = body.localInfo[move.place.local];
  if (info.role === 'variable' && move.place.projection.length === 0) error.label(info.span, reason);
  else error.note(reason);
  adviseOnMove(cx, error, move);
}
