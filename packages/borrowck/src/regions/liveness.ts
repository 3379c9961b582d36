/** Computes the points that a region must hold: those where a local that mentions it, or a shorter one, is live. */
import { MaybeInitialized, solveForward, stateAtTerminator } from '@whittle/mir/internal';
import type { BitSet, BlockId, Local } from '@whittle/mir/internal';
import type { Region } from '@whittle/ty/internal';
import { dropsLocal, overwritesLocal } from '../accesses.js';
import type { BodyContext } from '../context.js';
import { Multimap } from '../multimap.js';
import { extentOf, firstWhere, pointSetOf, type Extent, type Point, type PointSet } from '../points.js';
import type { TypeChecker } from '../types/checker.js';
import { forEachDropLiveRegion } from './drop-check.js';
import type { RegionId } from './graph.js';
import { forEachLiveRegion } from './live-regions.js';

/** A local keeps a region alive up to its uses and, if its destructor can see the region, up to its drops. */
export interface Holder {
  readonly local: Local;
  readonly isDrop: boolean;
}

/** Works on demand, since only the regions that a loan flows into matter. */
export class Liveness {
  private readonly cx: BodyContext;
  private readonly holders = new Multimap<Holder>();
  private readonly ranges = new Map<Holder, PointSet>();
  private readonly values: (Extent | null)[];
  private readonly visited: (number | undefined)[];
  private stamp = 0;
  private initialized: { analysis: MaybeInitialized; states: BitSet[] } | null = null;

  constructor(private readonly checker: TypeChecker) {
    const { cx, tcx, graph, localTypes } = checker;
    this.cx = cx;
    this.values = graph.regions.map(() => null);
    this.visited = new Array(cx.body.blocks.length);
    localTypes.forEach((ty, local) => {
      if (ty === cx.body.locals[local]) return;
      const holding = (holder: Holder) => (region: Region) => this.holders.add(graph.idOf(region), holder);
      forEachLiveRegion(tcx, ty, holding({ local, isDrop: false }));
      if (!cx.accesses.of(local).some(dropsLocal)) return;
      forEachDropLiveRegion(
        tcx,
        ty,
        (alias) => checker.normalizeField(alias, cx.body.span),
        holding({ local, isDrop: true }),
      );
    });
  }

  holdersOf(region: RegionId): readonly Holder[] {
    return this.holders.get(region);
  }

  /** For a region that ends inside the body. */
  extentOf(region: RegionId): Extent {
    if (!this.values[region]) this.solve(region, new Map(), []);
    return this.values[region] ?? [];
  }

  rangeOf(holder: Holder): PointSet {
    let range = this.ranges.get(holder);
    if (!range) this.ranges.set(holder, (range = this.computeRange(holder)));
    return range;
  }

  /** Tarjan's algorithm: the regions of a cycle get one value. Gives the lowest depth on `stack` that was reached. */
  private solve(region: RegionId, depths: Map<RegionId, number>, stack: RegionId[]): number {
    const { graph } = this.checker;
    const depth = stack.push(region) - 1;
    depths.set(region, depth);
    let lowest = depth;
    for (const { shorter } of graph.constraintsOn(region)) {
      if (!this.values[shorter]) lowest = Math.min(lowest, depths.get(shorter) ?? this.solve(shorter, depths, stack));
    }
    if (lowest < depth) return lowest;
    const cycle = stack.splice(depth);
    const parts = new Set<PointSet>();
    for (const member of cycle) {
      for (const holder of this.holdersOf(member)) parts.add(this.rangeOf(holder));
      for (const { shorter } of graph.constraintsOn(member))
        for (const part of this.values[shorter] ?? []) parts.add(part);
    }
    parts.delete(NO_POINTS);
    const value = extentOf(parts);
    for (const member of cycle) this.values[member] = value;
    return depth;
  }

  /** Walks back from each use to the writes that reach it. */
  private computeRange({ local, isDrop }: Holder): PointSet {
    const { points, accesses } = this.cx;
    const all = accesses.of(local);
    const writes = all.filter(overwritesLocal);
    const isLiveAtEnd = (block: BlockId) => !isDrop || this.mayBeInitialized(local, block);
    const runs: [Point, Point][] = [];
    const pending: BlockId[] = [];
    const stamp = ++this.stamp;
    const extendBack = (last: Point, writtenUpTo: Point) => {
      const block = points.blockOf(last);
      const start = points.startOf(block);
      const index = firstWhere(writes, ({ point }) => point > writtenUpTo) - 1;
      const first = index >= 0 ? Math.max(start, writes[index].point + 1) : start;
      if (first <= last) runs.push([first, last]);
      if (index >= 0 && writes[index].point >= start) return;
      for (const predecessor of points.predecessorsOf(block)) {
        if (this.visited[predecessor] !== stamp) pending.push(predecessor);
        this.visited[predecessor] = stamp;
      }
    };
    for (const access of all) {
      if (overwritesLocal(access) || access.kind === 'activate' || dropsLocal(access) !== isDrop) continue;
      if (isLiveAtEnd(access.block)) extendBack(access.point, access.point - 1);
    }
    for (const block of pending)
      if (isLiveAtEnd(block)) extendBack(points.terminatorOf(block), points.terminatorOf(block));
    return runs.length === 0 ? NO_POINTS : pointSetOf(runs);
  }

  /** At the terminator of `block`. Dropping what has been moved away uses nothing. */
  private mayBeInitialized(local: Local, block: BlockId): boolean {
    const { body, paths } = this.cx;
    const path = paths.ofLocal(local);
    if (!path) return true;
    if (!this.initialized) {
      const analysis = new MaybeInitialized(body, paths);
      const states = solveForward(body.blocks, analysis).map((state, id) =>
        stateAtTerminator(body.blocks[id], state, analysis),
      );
      this.initialized = { analysis, states };
    }
    return this.initialized.analysis.domain.firstIn(this.initialized.states[block], path.index, path.end) >= 0;
  }
}

const NO_POINTS: PointSet = [];
