/** Numbers the statements and terminators of a body, and keeps sets of those numbers. */
import { predecessors, type BlockId, type BuiltBody } from '@whittle/mir/internal';

/** The moment just before a statement or terminator. The points of a block are consecutive. */
export type Point = number;

export class Points {
  private readonly starts: Point[];
  private incoming: BlockId[][] | null = null;

  constructor(private readonly body: BuiltBody) {
    const { blocks } = body;
    const starts = (this.starts = new Array<Point>(blocks.length + 1));
    starts[0] = 0;
    for (let block = 0; block < blocks.length; block++)
      starts[block + 1] = starts[block] + blocks[block].statements.length + 1;
  }

  startOf(block: BlockId): Point {
    return this.starts[block];
  }

  terminatorOf(block: BlockId): Point {
    return this.starts[block + 1] - 1;
  }

  blockOf(point: Point): BlockId {
    const { starts } = this;
    let low = 0;
    for (let high = starts.length - 1; high - low > 1;) {
      const middle = (low + high) >> 1;
      if (starts[middle] <= point) low = middle;
      else high = middle;
    }
    return low;
  }

  predecessorsOf(block: BlockId): readonly BlockId[] {
    return (this.incoming ??= predecessors(this.body.blocks))[block];
  }
}

/** The first and last point of each run, in order. Runs neither overlap nor touch. */
export type PointSet = readonly (readonly [first: Point, last: Point])[];

export function pointSetOf(runs: (readonly [Point, Point])[]): PointSet {
  const merged: [Point, Point][] = [];
  for (const [first, last] of runs.sort((a, b) => a[0] - b[0])) {
    const previous = merged.at(-1);
    if (previous && first <= previous[1] + 1) previous[1] = Math.max(previous[1], last);
    else merged.push([first, last]);
  }
  return merged;
}

/** The last point of the run that holds `point`, or -1 if it is not in the set. */
export function runEndAt(set: PointSet, point: Point): Point {
  const run = set.at(firstWhere(set, ([, last]) => last >= point));
  return run && run[0] <= point ? run[1] : -1;
}

/** The union of a few sets. A large set that many regions share stays a part of its own, and is never copied. */
export type Extent = readonly PointSet[];

export function extentOf(parts: ReadonlySet<PointSet>): Extent {
  if (parts.size <= 2) return [...parts];
  const [largest, ...rest] = [...parts].sort((a, b) => b.length - a.length);
  return [largest, pointSetOf(rest.flat())];
}

/** How far from `first`, and up to `limit`, all points are in the extent. It is less than `first` if that is not. */
export function reachOf(extent: Extent, first: Point, limit: Point): Point {
  let last = first - 1;
  while (last < limit) {
    const end = extent.reduce((furthest, part) => Math.max(furthest, runEndAt(part, last + 1)), -1);
    if (end < 0) break;
    last = end;
  }
  return Math.min(last, limit);
}

/** For a test that fails on a prefix of `items` and holds on the rest. */
export function firstWhere<T>(items: readonly T[], holds: (item: T) => boolean): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (holds(items[middle])) high = middle;
    else low = middle + 1;
  }
  return low;
}
