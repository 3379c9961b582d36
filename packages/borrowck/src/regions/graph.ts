/** The regions of a body, and the graph of which must outlive which. */
import type { Span } from '@whittle/diagnostics/internal';
import type { Region, TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import { Multimap } from '../multimap.js';

export type RegionId = number;

export const STATIC_REGION: RegionId = 0;

/**
 * A `universal` region is chosen by the caller, and lasts beyond the body. A `placeholder` stands for the variable of a
 * `for<..>` that is being proved. The rest are for inference to choose.
 */
export type RegionKind = 'universal' | 'placeholder' | 'existential';

/** What the program did to bring a constraint about. */
export type Category =
  | 'return'
  | 'constantValue'
  | 'assignment'
  | 'callArgument'
  | 'cast'
  | 'unsize'
  | 'usage'
  | 'copyBound'
  | 'annotation'
  | 'genericArgument'
  | 'capture'
  | 'bound'
  | 'opaqueType'
  | 'boring'
  | 'internal';

export interface Reason {
  readonly category: Category;
  readonly span: Span;
  /** Whether a closure's body has passed the constraint on to the body that creates it. */
  readonly isFromClosure: boolean;
}

export interface Constraint {
  readonly longer: RegionId;
  readonly shorter: RegionId;
  readonly reason: Reason;
  /** Whether it comes from proving a bound and, if it is known, of which trait. */
  readonly proof: { readonly trait: DefId | null } | null;
  /** The one before it with the same `shorter`. */
  readonly previous: Constraint | null;
}

export function reasonOf(category: Category, span: Span): Reason {
  return { category, span, isFromClosure: false };
}

export class RegionGraph {
  readonly regions: Region[] = [];
  readonly kinds: RegionKind[] = [];
  /** A region can name the placeholders of its own universe and of lower ones. */
  readonly universes: number[] = [];
  private readonly constraints: Constraint[] = [];
  /** For each region, the last constraint that makes another outlive it. */
  private readonly incoming: (Constraint | null)[] = [];
  private readonly outgoing = new Multimap<Constraint>();
  /** How many of the constraints are in `outgoing`, which most bodies never need. */
  private indexedCount = 0;
  private readonly pending: RegionId[] = [];
  private readonly named = new Map<Region, RegionId>();

  constructor(private readonly tcx: TyCtxt) {
    this.declare(tcx.regions.static, 'universal', 0);
  }

  /** A variable's index is its id. */
  newVariable(kind: RegionKind = 'existential', universe = 0): Region {
    const region = this.tcx.mkInferRegion(this.regions.length);
    this.push(region, kind, universe);
    return region;
  }

  declare(region: Region, kind: RegionKind, universe: number): RegionId {
    this.named.set(region, this.regions.length);
    return this.push(region, kind, universe);
  }

  isDeclared(region: Region): boolean {
    return region.kind === 'infer' || this.named.has(region);
  }

  idOf(region: Region): RegionId {
    if (region.kind === 'infer') return region.index;
    const known = this.named.get(region);
    if (known !== undefined) return known;
    return region.kind === 'placeholder'
      ? this.declare(region, 'placeholder', region.universe)
      : this.declare(region, 'existential', 0);
  }

  add(longer: RegionId, shorter: RegionId, reason: Reason, proof: Constraint['proof'] = null): void {
    if (longer === shorter || longer === STATIC_REGION) return;
    const constraint = { longer, shorter, reason, proof, previous: this.incoming[shorter] };
    this.constraints.push(constraint);
    this.incoming[shorter] = constraint;
  }

  /** The constraints that make `longer` outlive another region. */
  constraintsOn(longer: RegionId): readonly Constraint[] {
    for (; this.indexedCount < this.constraints.length; this.indexedCount++) {
      const constraint = this.constraints[this.indexedCount];
      this.outgoing.add(constraint.longer, constraint);
    }
    return this.outgoing.get(longer);
  }

  /** Writes `mark` for `start` and for all that must outlive it. It stops at regions that have a mark. */
  markLonger<Mark>(start: RegionId, marks: (Mark | undefined)[], mark: Mark): void {
    if (marks[start] !== undefined) return;
    marks[start] = mark;
    const { pending } = this;
    for (let region: RegionId | undefined = start; region !== undefined; region = pending.pop()) {
      for (let constraint = this.incoming[region]; constraint; constraint = constraint.previous) {
        if (marks[constraint.longer] !== undefined) continue;
        marks[constraint.longer] = mark;
        pending.push(constraint.longer);
      }
    }
  }

  /** The regions that `start` must outlive, nearest first, itself included. The search does not go on from a `stop`. */
  shorterThan(start: RegionId, isStop: (region: RegionId) => boolean = () => false): Set<RegionId> {
    const reached = new Set([start]);
    for (const region of reached) {
      if (region === start || !isStop(region))
        for (const { shorter } of this.constraintsOn(region)) reached.add(shorter);
    }
    return reached;
  }

  /** The regions that must outlive one of `starts`, those included. */
  longerThan(starts: readonly RegionId[], isStop: (region: RegionId) => boolean = () => false): Set<RegionId> {
    const reached = new Set(starts);
    for (const region of reached) {
      if (!starts.includes(region) && isStop(region)) continue;
      for (let constraint = this.incoming[region]; constraint; constraint = constraint.previous)
        reached.add(constraint.longer);
    }
    return reached;
  }

  /** A shortest chain of constraints that makes `longer` outlive `shorter`. `'static` outlives every region for free. */
  path(longer: RegionId, shorter: RegionId): Constraint[] {
    const arrivals = new Map<RegionId, Constraint | null>([[longer, null]]);
    for (const region of arrivals.keys()) {
      if (region === shorter) break;
      for (const constraint of this.constraintsOn(region))
        if (!arrivals.has(constraint.shorter)) arrivals.set(constraint.shorter, constraint);
    }
    const path: Constraint[] = [];
    for (let step = arrivals.get(shorter) ?? arrivals.get(STATIC_REGION); step; step = arrivals.get(step.longer))
      path.push(step);
    return path.reverse();
  }

  private push(region: Region, kind: RegionKind, universe: number): RegionId {
    this.kinds.push(kind);
    this.incoming.push(null);
    this.universes.push(universe);
    return this.regions.push(region) - 1;
  }
}
