/** Follows each loan through the points where its region is live, and finds the accesses that it forbids there. */
import { localPlace, printPlace, successors, type BlockId, type Local } from '@whittle/mir/internal';
import type { Access } from '../accesses.js';
import { isConstantBody, type BodyContext } from '../context.js';
import { reachOf, type Extent, type Point } from '../points.js';
import type { RegionId } from '../regions/graph.js';
import type { RegionValues } from '../regions/inference.js';
import { LastUses } from '../regions/last-uses.js';
import type { Liveness } from '../regions/liveness.js';
import type { TypeChecker } from '../types/checker.js';
import { endsLoan, isBehindCopyablePointer, touchesLoan } from './overlap.js';

export interface Loan {
  readonly borrow: Access;
  readonly region: RegionId;
}

export interface Conflict {
  readonly loan: Loan;
  readonly access: Access;
}

/** One for each place in the source that is at fault. */
export function findConflicts(checker: TypeChecker, values: RegionValues, liveness: () => Liveness): Conflict[] {
  const { cx, borrowRegions } = checker;
  let lastUses: LastUses | null = null;
  let walker: LoanWalker | null = null;
  for (const borrow of cx.accesses.all) {
    const region = borrowRegions[borrow.point];
    if (region === undefined || !BORROWS.has(borrow.kind) || isBehindCopyablePointer(cx, borrow.place)) continue;
    const outlivesBody = values.outlivesBody(region);
    if (!outlivesBody && !(lastUses ??= new LastUses(checker)).mayMeet(borrow, region, mayViolate)) continue;
    (walker ??= new LoanWalker(cx)).follow({ borrow, region }, outlivesBody ? EVERYWHERE : liveness().extentOf(region));
  }
  return walker && walker.conflicts.length > 0 ? withoutRepeats(cx, walker.conflicts) : [];
}

export function endsStorage({ kind }: Access): boolean {
  return kind === 'drop' || kind === 'storageDead';
}

const BORROWS: ReadonlySet<Access['kind']> = new Set(['shared', 'mutable', 'twoPhase', 'closureCapture', 'fake']);

const EVERYWHERE: Extent = [[[0, Infinity]]];

/** After this many blocks it pays to ask whether the walk can find anything at all. */
const LONG_WALK = 16;

class LoanWalker {
  readonly conflicts: Conflict[] = [];
  /** Two entries for each block, since a two-phase loan may get there both reserved and active. */
  private readonly visited: (number | undefined)[];
  /** For each local, the accesses that a shared loan forbids. */
  private readonly changes: Record<Local, readonly Access[] | undefined> = {};
  private stamp = 0;

  constructor(private readonly cx: BodyContext) {
    this.visited = new Array(cx.body.blocks.length * 2);
  }

  follow(loan: Loan, live: Extent): void {
    const { points, body, accesses } = this.cx;
    const { borrow } = loan;
    const stamp = ++this.stamp;
    const activation = accesses.activationOf(borrow.point) ?? -1;
    // `cursor = &mut (*cursor).next` ends its own loan.
    if (accesses.between(borrow.place.local, borrow.point, borrow.point).some((access) => endsLoan(access, borrow)))
      return;
    const pending = [{ first: borrow.point + 1, isReserved: borrow.kind === 'twoPhase' }];
    for (const [count, { first, isReserved }] of pending.entries()) {
      if (count === LONG_WALK && !this.isEverAtRisk(borrow, live)) return;
      const block = points.blockOf(first);
      const end = points.terminatorOf(block);
      const last = reachOf(live, first, end);
      const activeFrom = !isReserved ? first : activation >= first && activation <= end ? activation : Infinity;
      if (last < first || !this.checkRun(loan, first, last, activeFrom) || last < end) continue;
      this.checkExit(loan, block);
      for (const successor of successors(body.blocks[block].terminator)) {
        const slot = successor * 2 + (activeFrom > end ? 1 : 0);
        if (this.visited[slot] !== stamp)
          pending.push({ first: points.startOf(successor), isReserved: activeFrom > end });
        this.visited[slot] = stamp;
      }
    }
  }

  private isEverAtRisk(borrow: Access, live: Extent): boolean {
    const { cx } = this;
    if (live === EVERYWHERE && borrow.place.projection.every(({ kind }) => kind !== 'deref')) return true;
    const { local } = borrow.place;
    const info = cx.body.localInfo[local];
    // The only way back to a `let` is through the end of the variable's scope, which ends the loan.
    const isLet = info.role === 'temporary' || (info.role === 'variable' && info.variable.origin.kind === 'let');
    const all = cx.accesses.of(local);
    const rivals =
      borrow.kind === 'shared' ? (this.changes[local] ??= all.filter((access) => forbids(borrow, access, true))) : all;
    const isLive = ({ point }: Access) => reachOf(live, point, point) === point;
    return rivals.some((access) => !(isLet && access === all[0]) && isLive(access) && touchesLoan(cx, access, borrow));
  }

  /** Says whether the loan is still there after the run. */
  private checkRun(loan: Loan, first: Point, last: Point, activeFrom: Point): boolean {
    const { cx } = this;
    const { borrow } = loan;

    for (const access of cx.accesses.between(borrow.place.local, first, last)) {
      if (violates(cx, borrow, access, access.point >= activeFrom)) this.conflicts.push({ loan, access });
      if (endsLoan(access, borrow)) return false;
    }
    return true;
  }

  /** Every local ends with the function, but those that are left at the end of a constant become part of it. */
  private checkExit(loan: Loan, block: BlockId): void {
    const { body, points } = this.cx;
    const { terminator } = body.blocks[block];
    const { local, projection } = loan.borrow.place;
    if ((terminator.kind !== 'return' && terminator.kind !== 'resume') || isConstantBody(body)) return;
    if (projection.some(({ kind }) => kind === 'deref')) return;
    const point = points.terminatorOf(block);
    this.conflicts.push({
      loan,
      access: {
        kind: 'storageDead',
        place: localPlace(local),
        point,
        span: terminator.span,
        node: terminator,
        block,
        next: null,
      },
    });
  }
}

function mayViolate(cx: BodyContext, borrow: Access, access: Access): boolean {
  const { accesses } = cx;
  const isReserved =
    borrow.kind === 'twoPhase' && !accesses.hasLoops && access.point < (accesses.activationOf(borrow.point) ?? 0);
  return violates(cx, borrow, access, !isReserved);
}

function violates(cx: BodyContext, borrow: Access, access: Access, isActive: boolean): boolean {
  const isOwnActivation =
    access.kind === 'activate' &&
    access.place === borrow.place &&
    access.point === cx.accesses.activationOf(borrow.point);
  return !isOwnActivation && forbids(borrow, access, isActive) && touchesLoan(cx, access, borrow);
}

function forbids(borrow: Access, { kind }: Access, isActive: boolean): boolean {
  const isExclusive = borrow.kind !== 'shared' && borrow.kind !== 'fake';
  switch (kind) {
    case 'fakeRead':
    case 'mention':
    case 'fake':
      return false;
    case 'copy':
    case 'shared':
    case 'discriminant':
    case 'length':
      return isExclusive && isActive;
    case 'twoPhase':
      return isExclusive;
    case 'move':
    case 'drop':
    case 'storageDead':
      return borrow.kind !== 'fake';
    default:
      return true;
  }
}

function withoutRepeats({ body, accesses }: BodyContext, conflicts: readonly Conflict[]): Conflict[] {
  const isCleanup = ({ access }: Conflict) => Number(body.blocks[access.block].isCleanup);
  const seen = new Set<string>();
  const failedActivations = new Set<Point | undefined>();
  return conflicts
    .toSorted(
      (a, b) =>
        isCleanup(a) - isCleanup(b) || a.access.point - b.access.point || a.loan.borrow.point - b.loan.borrow.point,
    )
    .filter(({ loan: { borrow }, access }) => {
      if (access.kind === 'twoPhase') failedActivations.add(accesses.activationOf(access.point));
      if (access.kind === 'activate' && failedActivations.has(access.point)) return false;
      const keys = [`${printPlace(access.place)} ${access.span.lo} ${access.span.hi} ${access.span.ctxt}`];
      if (endsStorage(access))
        keys.push(`${access.place.local} ${borrow.span.lo} ${borrow.span.hi} ${borrow.span.ctxt}`);
      const isNew = keys.every((key) => !seen.has(key));
      for (const key of keys) seen.add(key);
      return isNew;
    });
}
