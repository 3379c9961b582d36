/** Finds the type that one projection stands for, through the caches. */
import { Flags, isTyVar, projectionPredicate, type AliasTy, type Ty } from '@whittle/ty/internal';
import { cacheKey } from '../env/param-env.js';
import type { InferCtxt, Projected } from '../infer/context.js';
import { nestedSite, withPredicate, type GoalSite, type Obligation } from '../obligation.js';
import { abortOnOverflow } from '../report/overflow.js';
import { evaluateAll, evaluateInProbe } from '../select/evaluate.js';
import { isYes } from '../select/search-graph.js';
import { normalize } from './normalize.js';
import { projectOnce } from './project-once.js';

/**
 * The normal form of a projection whose arguments are normal; what that rests on goes to `site.out`. A projection
 * that nothing defines, such as `T::Item` or a `default type`, is its own normal form. Null if it is too early to say.
 */
export function projectAlias(infcx: InferCtxt, site: GoalSite, written: AliasTy): Ty | null {
  const alias = infcx.resolveTypes(written);
  if (isTyVar(alias.args[0] as Ty)) return null;
  if (alias.flags & Flags.error) return infcx.tcx.types.error;
  const shared = sharedCache(infcx, site, alias);
  const known = shared?.get(alias);
  if (known) return known;
  let projected = infcx.projected(alias);
  if (projected === 'recursive') return null;
  if (projected?.env !== site.env) {
    if (infcx.search.reenters(alias)) {
      infcx.rememberProjected(alias, 'recursive');
      return null;
    }
    if (site.depth > infcx.tcx.recursionLimit) return overflow(infcx, site, alias);
    const closed = shared && known === undefined ? projectClosed(infcx, site, alias, shared) : null;
    if (closed) return closed;
    projected = infcx.search.inside(alias, () => projectFully(infcx, site, alias));
    if (!projected) return null;
    // An unimplemented trait leaves a bare variable, and is an error at each use.
    const isFailure = projected.ty.kind === 'infer' && (alias.flags & Flags.infer) === 0;
    if (!isFailure && infcx.projected(alias) !== 'recursive') infcx.rememberProjected(alias, projected);
  }
  for (const obligation of projected.obligations) site.out.push(obligation);
  return projected.ty;
}

/** Whether normalizing `alias` was found to need its own result, which nothing can then supply. */
export function isRecursiveAlias(infcx: InferCtxt, alias: AliasTy): boolean {
  return infcx.projected(infcx.resolveTypes(alias)) === 'recursive';
}

function sharedCache(infcx: InferCtxt, site: GoalSite, alias: AliasTy): Map<Ty, Ty | null> | null {
  const unshared = Flags.infer | Flags.regionPlaceholder | (infcx.definingOpaques.length > 0 ? Flags.opaque : 0);
  if (alias.flags & unshared) return null;
  const key = cacheKey(infcx, site.env, alias.flags);
  let cache = infcx.state.projections.get(key);
  if (!cache) infcx.state.projections.set(key, (cache = new Map()));
  return cache;
}

/** Projects and proves all that is needed at once, so that the result can be used anywhere with no goals attached. */
function projectClosed(infcx: InferCtxt, site: GoalSite, alias: AliasTy, cache: Map<Ty, Ty | null>): Ty | null {
  const { search } = infcx;
  const compute = (): Ty | null => {
    const hiddenTypes = infcx.hidden.length;
    let result: Ty | null = null;
    const certainty = evaluateInProbe(infcx, () => {
      const projected = projectFully(infcx, site, alias);
      if (!projected) return 'ambiguous';
      const nested = evaluateAll(infcx, [...projected.obligations]);
      const ty = infcx.resolve(projected.ty);
      if ((ty.flags & (Flags.infer | Flags.regionPlaceholder)) === 0 && infcx.hidden.length === hiddenTypes)
        result = ty;
      return nested;
    });
    return certainty === 'yes' || (isYes(certainty) && !infcx.regions.collects) ? result : null;
  };
  const result = search.cached(
    () => search.inside(alias, compute),
    (ty) => cache.set(alias, ty),
  );
  // A failure is remembered whatever it rested on: it only says to take the longer way.
  if (!result) cache.set(alias, null);
  return result;
}

function projectFully(infcx: InferCtxt, site: GoalSite, alias: AliasTy): Projected | undefined {
  const obligations: Obligation[] = [];
  const inner = nestedSite(site, obligations);
  const value = projectOnce(infcx, inner, alias);
  // For coherence, an alias that stays may be any type.
  if (!value || (value === alias && infcx.intercrate)) return undefined;
  const resolved = infcx.resolveTypes(value);
  const ty = resolved === alias ? alias : normalize(infcx, inner, resolved);
  return { env: site.env, ty, obligations: obligations.length > 1 ? [...new Set(obligations)] : obligations };
}

function overflow(infcx: InferCtxt, site: GoalSite, alias: AliasTy): null {
  if (infcx.intercrate) return null;
  return abortOnOverflow(infcx, withPredicate(site, projectionPredicate(alias, infcx.newTyVar(site.cause.span))));
}
