/** Checks `T: 'r` for a type parameter or an alias, which no choice of regions can bring about. */
import { aliasArgumentComponents, declaredRegionBounds } from '@whittle/solver/internal';
import { eraseRegions, mapFreeRegions, walk, type GenericArg, type Region, type Ty } from '@whittle/ty/internal';
import { reportTypeTooShort } from '../report/regions.js';
import type { TypeChecker } from '../types/checker.js';
import { STATIC_REGION, type Reason, type RegionId } from './graph.js';
import type { RegionValues, Requirement } from './inference.js';
import { forEachLiveRegion } from './live-regions.js';
import type { TypeBound } from './universal.js';

export interface TypeTest {
  readonly ty: Ty;
  readonly region: RegionId;
  readonly reason: Reason;
}

export function checkTypeTests(checker: TypeChecker, values: RegionValues, requirements: Requirement[]): void {
  if (checker.typeTests.length === 0) return;
  const reported = new Set<string>();
  for (const test of checker.typeTests) {
    const { ty, region, reason } = test;
    const isPlaceholder = checker.graph.kinds[region] === 'placeholder';
    if ((!isPlaceholder && !values.outlivesBody(region)) || outlives(checker, values, ty, region)) continue;
    if (values.universal.isNested && !isPlaceholder && propagate(checker, values, test, requirements)) continue;
    const key = `${eraseRegions(checker.tcx, ty).id} ${reason.span.lo} ${reason.span.hi}`;
    if (reported.has(key)) continue;
    reported.add(key);
    reportTypeTooShort(checker, ty, isPlaceholder ? null : values.representative(region), reason.span);
  }
}

/** The bounds in scope that may be about `alias`, once its regions are known. */
export function possibleBoundsOf(checker: TypeChecker, alias: Ty): TypeBound[] {
  const shapeOf = (ty: Ty) =>
    partsOf(ty)
      .map((part) => (part.sort === 'region' ? '' : 'def' in part ? part.def : part.size > 1 ? part.kind : part.id))
      .join();
  return checker.universal.typeBounds.filter(({ ty }) => ty.kind === 'alias' && shapeOf(ty) === shapeOf(alias));
}

function outlives(checker: TypeChecker, values: RegionValues, longer: Region | Ty, shorter: RegionId): boolean {
  const { tcx, graph, universal } = checker;
  const holds = (bound: Region | Ty | null) => bound !== null && outlives(checker, values, bound, shorter);
  if (longer.sort === 'region') return longer.kind === 'error' || values.covers(graph.idOf(longer), shorter);
  if (longer.kind !== 'alias')
    return longer.kind !== 'param' || universal.typeBounds.some(({ ty, region }) => ty === longer && holds(region));
  return (
    declaredRegionBounds(tcx, longer).some(holds) ||
    possibleBoundsOf(checker, longer).some((bound) => holds(instantiateBound(values, bound, longer))) ||
    aliasArgumentComponents(tcx, longer).every(holds)
  );
}

/** The region that an assumption gives for `alias`, or null if their regions differ. */
function instantiateBound(values: RegionValues, bound: TypeBound, alias: Ty): Region | null {
  const { graph } = values;
  const regionsOf = (ty: Ty) => partsOf(ty).filter((part) => part.sort === 'region');
  const actual = regionsOf(alias);
  const chosen = new Map<number, Region>();
  const isEqual = (a: RegionId, b: RegionId) => values.covers(a, b) && values.covers(b, a);
  const fits = regionsOf(bound.ty).every((pattern, index) => {
    if (pattern.kind !== 'bound')
      return actual[index].kind !== 'bound' && isEqual(graph.idOf(pattern), graph.idOf(actual[index]));
    if (!chosen.has(pattern.index)) chosen.set(pattern.index, actual[index]);
    return true;
  });
  if (!fits) return null;
  return bound.region.kind === 'bound'
    ? (chosen.get(bound.region.index) ?? graph.regions[STATIC_REGION])
    : bound.region;
}

function partsOf(ty: Ty): GenericArg[] {
  const parts: GenericArg[] = [];
  walk(ty, (part) => void parts.push(part));
  return parts;
}

/** Fails where the type has a region that the closure's creator cannot name. */
function propagate(checker: TypeChecker, values: RegionValues, test: TypeTest, requirements: Requirement[]): boolean {
  const { graph, universal } = values;
  const captured = new Set<Region>();
  forEachLiveRegion(checker.tcx, test.ty, (region) => captured.add(region), true);
  let isNameable = true;
  const longer = mapFreeRegions(checker.tcx, test.ty, (region) => {
    const equal = values.universalEqualTo(graph.idOf(region), (candidate) => !universal.isLocal(candidate));
    isNameable &&= equal !== null || !captured.has(region);
    return graph.regions[equal ?? STATIC_REGION];
  });
  if (!isNameable) return false;
  for (const region of values.universalsIn(test.region)) {
    if (outlives(checker, values, test.ty, region)) continue;
    for (const upper of universal.nonLocalUpperBounds(region))
      requirements.push({ longer, shorter: graph.regions[upper], reason: test.reason });
  }
  return true;
}
