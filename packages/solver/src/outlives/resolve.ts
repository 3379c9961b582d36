/** Checks region constraints outside bodies, where a region has no points and only its bounds matter. */
import { Flags, walk } from '@whittle/ty/internal';
import type { GenericArg, ParamEnv, Region, Ty, TyCtxt } from '@whittle/ty/internal';
import type { InferCtxt } from '../infer/context.js';
import type { OutlivesBound, OutlivesConstraint } from '../infer/regions.js';
import { aliasArgumentComponents, declaredRegionBounds } from './components.js';
import { impliedOutlivesBounds } from './implied-bounds.js';

/** Takes the constraints that `infcx` has collected, and gives those that cannot hold, between named regions. */
export function resolveRegions(
  infcx: InferCtxt,
  env: ParamEnv,
  assumedWellFormed: readonly Ty[],
): OutlivesConstraint[] {
  const constraints = infcx.regions.takeResolved();
  if (constraints.length === 0) return [];
  const known: OutlivesBound[] = [];
  for (const clause of env.clauses) {
    if (clause.kind === 'regionOutlives') known.push(clause);
    else if (clause.kind === 'typeOutlives') known.push({ longer: clause.ty, shorter: clause.region });
  }
  for (const ty of assumedWellFormed) known.push(...impliedOutlivesBounds(infcx.tcx, env, infcx.resolve(ty)));
  return unmetConstraints(infcx, constraints, known);
}

/** Gives each variable its least value, and checks what is then asked of the other regions and types against `known`. */
export function unmetConstraints(
  infcx: InferCtxt,
  written: readonly OutlivesConstraint[],
  known: readonly OutlivesBound[],
): OutlivesConstraint[] {
  const assumptions = new Assumptions(infcx.tcx, known);
  const constraints = written.flatMap((constraint) => assumptions.splitPlainAlias(constraint));
  const values = leastValues(infcx, constraints);
  const valueOf = (region: Region): Region[] => (region.kind === 'infer' ? [...(values.get(region) ?? [])] : [region]);
  const unmet: OutlivesConstraint[] = [];
  for (const constraint of constraints) {
    const { longer, shorter } = constraint;
    if (longer.kind === 'infer' || longer.flags & Flags.error) continue;
    const failed = valueOf(shorter).find((region) => !assumptions.outlives(longer, region, valueOf));
    // Even the least value of an outer variable is more than an inner placeholder is known to outlive.
    const escapes =
      longer.sort === 'region' &&
      shorter.kind === 'infer' &&
      infcx.regions.universeOf(shorter) < infcx.regions.universeOf(longer);
    if (failed || (escapes && !assumptions.outlives(longer, infcx.tcx.regions.static, valueOf))) {
      unmet.push({ ...constraint, shorter: failed ?? shorter });
    }
  }
  return unmet;
}

/** For each variable, the other regions that it must outlive. */
function leastValues(
  { regions, tcx }: InferCtxt,
  constraints: readonly OutlivesConstraint[],
): Map<Region, Set<Region>> {
  const values = new Map<Region, Set<Region>>();
  const longerVariables = new Map<Region, Region[]>();
  for (const { longer, shorter } of constraints) {
    if (longer.sort !== 'region' || longer.kind !== 'infer') continue;
    const list = longerVariables.get(shorter);
    if (list) list.push(longer);
    else longerVariables.set(shorter, [longer]);
  }
  const spread = (from: Region, region: Region): void => {
    for (const variable of longerVariables.get(from) ?? []) {
      const nameable = regions.universeOf(region) > regions.universeOf(variable) ? tcx.regions.static : region;
      const value = values.get(variable) ?? new Set();
      if (value.has(nameable)) continue;
      values.set(variable, value.add(nameable));
      spread(variable, nameable);
    }
  };
  for (const region of longerVariables.keys()) if (region.kind !== 'infer') spread(region, region);
  return values;
}

type ValueOf = (region: Region) => Region[];

class Assumptions {
  private readonly shorterThan = new Map<GenericArg, Region[]>();

  constructor(
    private readonly tcx: TyCtxt,
    known: readonly OutlivesBound[],
  ) {
    for (const { longer, shorter } of known) {
      // `for<'a> T: 'a` is `T: 'static`.
      const region = shorter.kind === 'bound' && longer.outerBinder === 0 ? tcx.regions.static : shorter;
      this.shorterThan.set(longer, [...(this.shorterThan.get(longer) ?? []), region]);
    }
  }

  /** An alias of which nothing is declared can outlive a region only through its arguments. */
  splitPlainAlias(constraint: OutlivesConstraint): OutlivesConstraint[] {
    const { longer } = constraint;
    if (longer.kind !== 'alias' || (longer.flags & Flags.regionInfer) === 0) return [constraint];
    if (this.boundsOf(longer, (region) => [region]).length > 0 || this.mentionsAlias(longer)) return [constraint];
    return aliasArgumentComponents(this.tcx, longer).flatMap((part) =>
      this.splitPlainAlias({ ...constraint, longer: part }),
    );
  }

  outlives(longer: Region | Ty, shorter: Region, valueOf: ValueOf): boolean {
    if (longer.sort === 'region') return valueOf(longer).some((region) => this.regionOutlives(region, shorter));
    if (this.boundsOf(longer, valueOf).some((bound) => this.outlives(bound, shorter, valueOf))) return true;
    if (longer.kind !== 'alias') return longer.kind === 'infer';
    return aliasArgumentComponents(this.tcx, longer).every((part) => this.outlives(part, shorter, valueOf));
  }

  private regionOutlives(longer: Region, shorter: Region): boolean {
    const reached = new Set([longer]);
    for (const region of reached) {
      if (region === shorter || region.kind === 'static' || region.kind === 'error') return true;
      for (const next of this.shorterThan.get(region) ?? []) reached.add(next);
    }
    return shorter.kind === 'error';
  }

  private mentionsAlias(alias: Ty): boolean {
    return [...this.shorterThan.keys()].some(
      (key) => key.kind === 'alias' && alias.kind === 'alias' && key.def === alias.def,
    );
  }

  private boundsOf(ty: Ty, valueOf: ValueOf): Region[] {
    if (ty.kind !== 'alias') return this.shorterThan.get(ty) ?? [];
    const bounds = declaredRegionBounds(this.tcx, ty);
    for (const [pattern, regions] of this.shorterThan) {
      const chosen = pattern.kind === 'alias' && pattern.def === ty.def ? this.matchAlias(pattern, ty, valueOf) : null;
      if (!chosen) continue;
      for (const region of regions)
        bounds.push(region.kind === 'bound' ? (chosen.get(region.index) ?? this.tcx.regions.static) : region);
    }
    return bounds;
  }

  /** What the bound regions of an assumption's `pattern` must be for it to be about `alias`; null if it is not. */
  private matchAlias(pattern: Ty, alias: Ty, valueOf: ValueOf): Map<number, Region> | null {
    const [expected, actual] = [partsOf(pattern), partsOf(alias)];
    const chosen = new Map<number, Region>();
    const isSame = (a: Region, b: Region) =>
      this.outlives(a, b, valueOf) && valueOf(a).every((part) => this.regionOutlives(b, part));
    const fits = ({ arg: part, depth }: Part, { arg: other }: Part): boolean => {
      if (part.sort !== 'region' || other.sort !== 'region') return hasSameHead(part, other);
      if (part.kind !== 'bound' || part.debruijn < depth) return part === other || isSame(other, part);
      if (!chosen.has(part.index)) chosen.set(part.index, other);
      return chosen.get(part.index) === other;
    };
    return expected.length === actual.length && expected.every((part, i) => fits(part, actual[i])) ? chosen : null;
  }
}

interface Part {
  readonly arg: GenericArg;
  readonly depth: number;
}

function partsOf(ty: Ty): Part[] {
  const parts: Part[] = [];
  walk(ty, (arg, depth) => void parts.push({ arg, depth }));
  return parts;
}

function hasSameHead(a: GenericArg, b: GenericArg): boolean {
  if (a === b) return true;
  return a.kind === b.kind && a.size > 1 && (!('def' in a) || !('def' in b) || a.def === b.def);
}
