/** Takes `T: 'a` apart. */
import { closureParts, Flags, substitute, walk } from '@whittle/ty/internal';
import type { Region, RegionOutlivesPredicate, Ty, TyCtxt, TypeOutlivesPredicate } from '@whittle/ty/internal';
import { elaboratedItemBounds } from '../env/declared-bounds.js';
import type { InferCtxt } from '../infer/context.js';
import type { Cause } from '../obligation.js';

const HAS_COMPONENTS =
  Flags.freeRegion | Flags.tyParam | Flags.tyInfer | Flags.tyPlaceholder | Flags.projection | Flags.opaque;

/** The regions, parameters, placeholders, variables and aliases that must outlive `'a` for `ty: 'a` to hold. */
export function outlivesComponents(tcx: TyCtxt, ty: Ty): (Region | Ty)[] {
  const components = new Set<Region | Ty>();
  collect(tcx, ty, components);
  return [...components];
}

/** The components of an alias's arguments. If they all outlive a region, so does the alias. */
export function aliasArgumentComponents(tcx: TyCtxt, alias: Ty): (Region | Ty)[] {
  const components = new Set<Region | Ty>();
  collectFromArguments(tcx, alias, components);
  return [...components];
}

/** The regions that an alias outlives by its declared bounds. */
export function declaredRegionBounds(tcx: TyCtxt, alias: Ty): Region[] {
  if (alias.kind !== 'alias') return [];
  return elaboratedItemBounds(tcx, alias.def).flatMap((bound) => {
    const isAboutAlias = bound.kind === 'typeOutlives' && bound.ty.kind === 'alias' && bound.ty.def === alias.def;
    if (!isAboutAlias) return [];
    return [bound.region.kind === 'bound' ? tcx.regions.static : substitute(tcx, bound.region, alias.args)];
  });
}

/** Adds an outlives predicate without bound regions to the constraints of `infcx`. */
export function recordOutlives(
  infcx: InferCtxt,
  predicate: RegionOutlivesPredicate | TypeOutlivesPredicate,
  cause: Cause,
): void {
  const { regions, tcx } = infcx;
  if (predicate.kind === 'regionOutlives')
    return regions.outlives(predicate.longer, predicate.shorter, cause, predicate.kind);
  const shorter = predicate.region;
  if (shorter.flags & (Flags.error | Flags.erasedRegion)) return;
  for (const longer of outlivesComponents(tcx, infcx.resolve(predicate.ty))) {
    if (longer.sort === 'region') regions.outlives(longer, shorter, cause, predicate.kind);
    else regions.constraints.push({ longer, shorter, cause, relation: predicate.kind, defines: -1 });
  }
}

function collect(tcx: TyCtxt, value: unknown, out: Set<Region | Ty>): void {
  walk(value, (arg) => {
    if ((arg.flags & HAS_COMPONENTS) === 0 || arg.sort === 'const') return false;
    if (arg.sort === 'region') {
      if (arg.kind !== 'static' && arg.kind !== 'error') out.add(arg);
    } else if (arg.kind === 'closure') {
      collect(tcx, closureParts(arg).upvarsTy, out);
    } else if (arg.kind === 'fnDef') {
      collect(
        tcx,
        arg.args.filter(({ sort }) => sort !== 'region'),
        out,
      );
    } else if (arg.kind === 'alias' && arg.outerBinder > 0) {
      collectFromArguments(tcx, arg, out);
    } else if (arg.kind === 'param' || arg.kind === 'placeholder' || arg.kind === 'alias') {
      out.add(arg);
    } else if (arg.kind !== 'infer') {
      return true;
    } else if (arg.inferKind === 'general') {
      out.add(arg);
    }
    return false;
  });
}

function collectFromArguments(tcx: TyCtxt, alias: Ty, out: Set<Region | Ty>): void {
  if (alias.kind !== 'alias') return;
  const variances = alias.aliasKind === 'opaque' ? tcx.variancesOf(alias.def) : [];
  collect(
    tcx,
    alias.args.filter((arg, i) => arg.sort !== 'region' || variances[i] !== 'bivariant'),
    out,
  );
}
