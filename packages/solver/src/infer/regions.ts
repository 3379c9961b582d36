/** Region variables, the constraints between regions, and the leak check. */
import { NO_SPAN } from '@whittle/diagnostics/internal';
import { Flags, type Interned, type Region, type Ty } from '@whittle/ty/internal';
import type { Cause } from '../obligation.js';
import { outlivesComponents } from '../outlives/components.js';
import type { InferCtxt, Variable } from './context.js';

/** `longer: shorter`. A type is always a parameter, a placeholder, an alias or a variable: others are taken apart. */
export interface OutlivesBound {
  readonly longer: Region | Ty;
  readonly shorter: Region;
}

export interface OutlivesConstraint extends OutlivesBound {
  readonly cause: Cause;
  /** Whether it comes from relating two types, or from a bound. */
  readonly relation: 'subtype' | 'regionOutlives' | 'typeOutlives';
  /** Where it only gives a variable its value: how many variables are older than that one. Otherwise -1. */
  readonly defines: number;
}

interface RegionVariable extends Variable {
  readonly age: number;
}

/** The regions that only a higher-ranked goal brings into a context that otherwise ignores regions. */
const HIGHER_RANKED = Flags.regionPlaceholder | Flags.regionInfer;

export class RegionStore {
  readonly constraints: OutlivesConstraint[] = [];
  /** How many higher-ranked goals are being worked on. Even ignored regions need variables there. */
  bindersEntered = 0;
  count = 0;
  private variables: Map<Region, RegionVariable> | null = null;

  constructor(
    private readonly infcx: InferCtxt,
    readonly collects: boolean,
    private readonly create: ((universe: number) => Region) | null,
  ) {}

  fresh(universe: number): Region {
    const { tcx } = this.infcx;
    if (!this.collects && (this.bindersEntered === 0 || universe === 0)) return tcx.regions.erased;
    const self = this.create ? this.create(universe) : tcx.mkInferRegion(this.count);
    const variable = { self, value: null, universe, span: NO_SPAN, param: null, age: this.count++ };
    (this.variables ??= new Map()).set(self, variable);
    return self;
  }

  /** Runs `action` with real region variables, if `goal` is higher-ranked or comes from a goal that is. */
  within<T>(goal: Interned, action: () => T): T {
    if (goal.outerBinder === 0 && (goal.flags & HIGHER_RANKED) === 0) return action();
    this.bindersEntered++;
    const result = action();
    this.bindersEntered--;
    return result;
  }

  /** Follows equalities. Every one of them is also among the constraints, so this is never required. */
  resolve(region: Region): Region {
    let resolved = region;
    while (resolved.kind === 'infer') {
      const value = this.variables?.get(resolved)?.value as Region | null | undefined;
      if (!value) break;
      resolved = value;
    }
    return resolved;
  }

  universeOf(region: Region): number {
    if (region.kind === 'placeholder') return region.universe;
    return region.kind === 'infer' ? (this.variables?.get(region)?.universe ?? 0) : 0;
  }

  outlives(longer: Region, shorter: Region, cause: Cause, relation: OutlivesConstraint['relation'] = 'subtype'): void {
    if (longer.kind === 'static' || !this.matters(longer, shorter)) return;
    if (this.resolve(longer) !== this.resolve(shorter))
      this.constraints.push({ longer, shorter, cause, relation, defines: -1 });
  }

  equate(first: Region, second: Region, cause: Cause): void {
    if (!this.matters(first, second)) return;
    const a = this.resolve(first);
    const b = this.resolve(second);
    if (a === b) return;
    const left = this.bindable(a, b);
    const right = this.bindable(b, a);
    const variable = left && right ? (left.age > right.age ? left : right) : (left ?? right);
    if (variable) this.infcx.bind(variable, variable === left ? b : a);
    const defines = variable ? variable.age : -1;
    this.constraints.push(
      { longer: a, shorter: b, cause, relation: 'subtype', defines },
      { longer: b, shorter: a, cause, relation: 'subtype', defines },
    );
  }

  /** Removes and gives the constraints. A type that was a variable when it was recorded is taken apart now. */
  takeResolved(): OutlivesConstraint[] {
    const { infcx } = this;
    const resolved: OutlivesConstraint[] = [];
    for (const constraint of this.constraints.splice(0)) {
      if (constraint.longer.sort === 'region' || (constraint.longer.flags & Flags.infer) === 0) {
        resolved.push(constraint);
        continue;
      }
      for (const longer of outlivesComponents(infcx.tcx, infcx.resolve(constraint.longer)))
        resolved.push({ ...constraint, longer });
    }
    return resolved;
  }

  /** Whether the constraints from `start` on say anything about regions other than the variables from `firstAge` on. */
  constrainsOlder(start: number, firstAge: number): boolean {
    for (let i = start; i < this.constraints.length; i++) if (this.constraints[i].defines < firstAge) return true;
    return false;
  }

  /**
   * Whether the constraints from `start` on make a placeholder above `outerUniverse` outlive a region that is not
   * itself, which nothing could ever show:
   *
   *     impl Trait for &'static u8 {}
   *     for<'a> &'a u8: Trait         // needs 'a: 'static
   */
  leaks(outerUniverse: number, start: number): boolean {
    if (this.infcx.universe === outerUniverse || this.constraints.length === start) return false;
    const edges = new Map<Region, Region[]>();
    for (const { longer, shorter } of this.constraints.slice(start)) {
      if (longer.sort === 'region') edges.set(longer, [...(edges.get(longer) ?? []), shorter]);
    }
    for (const source of edges.keys()) {
      if (source.kind !== 'placeholder' || source.universe <= outerUniverse) continue;
      const reached = new Set<Region>([source]);
      for (const region of reached) {
        if (region !== source && (region.kind === 'placeholder' || this.universeOf(region) < source.universe)) {
          return true;
        }
        for (const next of edges.get(region) ?? []) reached.add(next);
      }
    }
    return false;
  }

  private matters(a: Region, b: Region): boolean {
    const flags = a.flags | b.flags;
    if (a === b || (flags & Flags.error) !== 0) return false;
    return this.collects ? (flags & Flags.erasedRegion) === 0 : (flags & HIGHER_RANKED) !== 0;
  }

  private bindable(region: Region, value: Region): RegionVariable | undefined {
    const variable = region.kind === 'infer' ? this.variables?.get(region) : undefined;
    return variable && variable.universe >= this.universeOf(value) ? variable : undefined;
  }
}
