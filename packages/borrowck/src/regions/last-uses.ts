/** A bound on the life of each region that takes one pass to find. It clears most loans without their liveness. */
import { edgeCount, successorAt } from '@whittle/mir/internal';
import { Flags, type GenericArg } from '@whittle/ty/internal';
import { overwritesLocal, type Access } from '../accesses.js';
import type { BodyContext } from '../context.js';
import type { Point } from '../points.js';
import type { TypeChecker } from '../types/checker.js';
import type { RegionId } from './graph.js';
import { forEachLiveRegion } from './live-regions.js';

type LoopEnds = readonly (Point | undefined)[];

export class LastUses {
  private readonly loopEnds: LoopEnds;
  private readonly lasts: readonly (Point | undefined)[];

  constructor(private readonly checker: TypeChecker) {
    this.loopEnds = checker.cx.accesses.hasLoops ? endsOfLoops(checker.cx) : [];
    this.lasts = lastLivePoints(checker, this.loopEnds);
  }

  /** Whether an access of the borrowed local passes `test` where the loan may be live. Its region ends inside the body. */
  mayMeet(
    borrow: Access,
    region: RegionId,
    test: (cx: BodyContext, borrow: Access, access: Access) => boolean,
  ): boolean {
    const { cx } = this.checker;
    const last = this.lasts[region] ?? -1;
    // Inside a loop, the accesses before the borrow also come after it.
    const isInLoop = this.loopEnds[borrow.block] !== undefined;
    let access = isInLoop ? cx.accesses.firstOf(borrow.place.local) : borrow.next;
    for (let count = 0; access && access.point <= last; access = access.next)
      if (++count > LONGEST_SEARCH || test(cx, borrow, access)) return true;
    return false;
  }
}

/** Keeps the work for a local with many loans linear. */
const LONGEST_SEARCH = 32;
/** A larger type may repeat its parts, which the general walk enters only once. */
const SMALL_TYPE = 16;

/** For each region, a point after which it is never live. It has no entry if it never is. */
function lastLivePoints({ cx, tcx, graph, localTypes }: TypeChecker, loopEnds: LoopEnds): (Point | undefined)[] {
  const { all } = cx.accesses;
  const lasts = new Array<Point | undefined>(graph.regions.length);
  const isSeen = new Array<true | undefined>(localTypes.length);
  let point = 0;
  const mark = (part: GenericArg): void => {
    if ((part.flags & Flags.freeRegion) === 0) return;
    if (part.sort === 'region') return graph.markLonger(graph.idOf(part), lasts, point);
    if (part.kind === 'ref') {
      mark(part.region);
      mark(part.pointee);
    } else if (part.kind === 'adt' && part.size < SMALL_TYPE) part.args.forEach(mark);
    else forEachLiveRegion(tcx, part, mark, true);
  };
  for (let index = all.length - 1; index >= 0; index--) {
    const access = all[index];
    const { local } = access.place;
    if (isSeen[local] || overwritesLocal(access)) continue;
    isSeen[local] = true;
    point = loopEnds[access.block] ?? access.point;
    mark(localTypes[local]);
  }
  return lasts;
}

/** For each block inside a loop, the last point of all the loops that overlap there. */
function endsOfLoops({ body: { blocks }, points }: BodyContext): (Point | undefined)[] {
  const ends = new Array<Point | undefined>(blocks.length);
  let first = blocks.length;
  let end = 0;
  for (let block = blocks.length - 1; block >= 0; block--) {
    const { terminator } = blocks[block];
    if (block < first) end = points.terminatorOf(block);
    for (let edge = edgeCount(terminator) - 1; edge >= 0; edge--) {
      const target = successorAt(terminator, edge);
      if (target <= block) first = Math.min(first, target);
    }
    if (block >= first) ends[block] = end;
  }
  return ends;
}
