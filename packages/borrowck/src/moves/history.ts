/** Looks back from a use of an uninitialized place for the moves that left it so. */
import { isArgument, START_BLOCK, type BlockId, type MovePath } from '@whittle/mir/internal';
import type { Access } from '../accesses.js';
import type { BodyContext } from '../context.js';

export interface MoveSite {
  readonly access: Access;
  readonly isInEarlierIteration: boolean;
}

/** Empty where the place may never have been initialized. */
export function movesBefore(cx: BodyContext, use: Access, path: MovePath): MoveSite[] {
  const { points, accesses, paths, body } = cx;
  const { local } = path.place;
  const covers = (other: MovePath | null) => other !== null && other.index <= path.index && path.index < other.end;
  const moves: MoveSite[] = [];
  const seen = new Set<BlockId>();
  const loopEnds: BlockId[] = [];
  let reachesStart = false;
  const search = (block: BlockId, earlier: readonly Access[], isInEarlierIteration: boolean): void => {
    for (const access of earlier.toReversed()) {
      let isMoved = false;
      if (access.kind === 'move') paths.forEachMoved(access.place, (moved) => (isMoved ||= covers(moved)));
      if (isMoved) return void moves.push({ access, isInEarlierIteration });
      if (access.kind === 'write' && covers(paths.written(access.place))) return;
    }
    reachesStart ||= block === START_BLOCK;
    for (const predecessor of points.predecessorsOf(block)) {
      if (predecessor >= block && !isInEarlierIteration) loopEnds.push(predecessor);
      else searchBlock(predecessor, isInEarlierIteration);
    }
  };
  const searchBlock = (block: BlockId, isInEarlierIteration: boolean): void => {
    if (seen.has(block)) return;
    seen.add(block);
    search(block, accesses.between(local, points.startOf(block), points.terminatorOf(block)), isInEarlierIteration);
  };
  const block = points.blockOf(use.point);
  const sameBlock = accesses.between(local, points.startOf(block), use.point);
  search(block, sameBlock.slice(0, sameBlock.indexOf(use)), false);
  if (moves.length === 0 && (!reachesStart || isArgument(body, local)))
    for (const end of loopEnds) searchBlock(end, true);
  return moves;
}
