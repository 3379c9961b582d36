/** Unifies an impl's header with a goal, and turns its where-clauses into goals. */
import { allPredicatesOf, Flags, Substituter, type TyCtxt } from '@whittle/ty/internal';
import type { GenericArg, GenericArgs } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import type { InferCtxt } from '../infer/context.js';
import { derivedSite, pushGoal, type GoalSite, type Obligation } from '../obligation.js';
import { normalize } from '../project/normalize.js';
import { boundsHoldTrivially, holdsTrivially } from '../rules/trivial.js';
import type { Impl } from './headers.js';

/**
 * The arguments for which the header of `impl` is `goalArgs`, or null. A failure can leave variables bound.
 *
 * Most parameters are read straight off the goal. Only where that is not enough are variables made and unified.
 */
export function matchImpl(
  infcx: InferCtxt,
  site: GoalSite,
  impl: Impl,
  goalArgs: readonly GenericArg[],
): GenericArgs | null {
  const { tcx } = infcx;
  const { params } = tcx.genericsOf(impl.def);
  const found = new Array<GenericArg | undefined>(params.length);
  const deferred: GenericArg[] = [];
  if (!matchList(infcx, impl.traitRef.args, goalArgs, found, deferred)) return null;
  for (let i = 0; i < params.length; i++) found[i] ??= infcx.freshArgFor(params[i], site.cause.span);
  const args = tcx.mkArgs(found as GenericArg[]);
  if (deferred.length === 0) return args;
  const substituter = new Substituter(tcx, args);
  // Aliases come last, when as much as possible is known of their arguments.
  for (const aliasFlag of [0, Flags.projection]) {
    for (let i = 0; i < deferred.length; i += 2) {
      if ((deferred[i].flags & Flags.projection) !== aliasFlag) continue;
      const written = substituter.arg(deferred[i]);
      const part = deferred[i].flags & Flags.alias ? normalize(infcx, site, written) : written;
      if (!infcx.unify(site, part, deferred[i + 1])) return null;
    }
  }
  return args;
}

/** As `matchImpl`, for `args` without variables. Null also where the answer takes unifying or proving something. */
export function readOffImplArgs(tcx: TyCtxt, impl: Impl, args: GenericArgs): GenericArg[] | null {
  if ((args.flags | impl.traitRef.args.flags) & (Flags.alias | Flags.error)) return null;
  const found = new Array<GenericArg | undefined>(tcx.genericsOf(impl.def).params.length);
  const deferred: GenericArg[] = [];
  if (!matchList(null, impl.traitRef.args, args, found, deferred) || deferred.length > 0) return null;
  return found.includes(undefined) ? null : (found as GenericArg[]);
}

/** Whether `impl` can be seen at a glance to apply to `args`, which have no variables. */
export function appliesTrivially(tcx: TyCtxt, impl: Impl, args: GenericArgs): boolean {
  const implArgs = readOffImplArgs(tcx, impl, args);
  return implArgs !== null && boundsHoldTrivially(tcx, impl.def, implArgs);
}

/** Adds the where-clauses of `impl`, for these arguments, as goals below `parent`. */
export function requireImplPredicates(
  infcx: InferCtxt,
  parent: Obligation,
  impl: DefId,
  args: GenericArgs,
  out: Obligation[],
): void {
  const predicates = allPredicatesOf(infcx.tcx, impl);
  if (predicates.length === 0) return;
  const substituter = new Substituter(infcx.tcx, args);
  for (const { predicate: written, span } of predicates) {
    const predicate = substituter.fold(written);
    if (holdsTrivially(infcx, predicate)) continue;
    const site = derivedSite(parent, out, impl, span);
    pushGoal(site, normalize(infcx, site, predicate));
  }
}

function matchList(
  infcx: InferCtxt | null,
  patterns: readonly GenericArg[],
  args: readonly GenericArg[],
  found: (GenericArg | undefined)[],
  deferred: GenericArg[],
): boolean {
  if (patterns.length !== args.length) return false;
  for (let i = 0; i < patterns.length; i++) if (!match(infcx, patterns[i], args[i], found, deferred)) return false;
  return true;
}

/** Fills `found` with the parameters met, and `deferred` with pairs that still have to be unified. */
function match(
  infcx: InferCtxt | null,
  pattern: GenericArg,
  written: GenericArg,
  found: (GenericArg | undefined)[],
  deferred: GenericArg[],
): boolean {
  const arg = infcx && written.sort === 'type' ? infcx.shallowResolve(written) : written;
  if (pattern.kind === 'param' || pattern.kind === 'earlyParam') {
    const earlier = found[pattern.index];
    if (earlier === undefined) found[pattern.index] = arg;
    else if (earlier !== arg) deferred.push(pattern, arg);
    return true;
  }
  if (pattern === arg && (pattern.flags & Flags.param) === 0) return true;
  if (pattern.kind === 'adt' && arg.kind === 'adt') {
    return pattern.def === arg.def && matchList(infcx, pattern.args, arg.args, found, deferred);
  }
  if (pattern.kind === 'ref' && arg.kind === 'ref') {
    match(infcx, pattern.region, arg.region, found, deferred);
    return pattern.mutable === arg.mutable && match(infcx, pattern.pointee, arg.pointee, found, deferred);
  }
  if (pattern.kind === 'rawPtr' && arg.kind === 'rawPtr')
    return pattern.mutable === arg.mutable && match(infcx, pattern.pointee, arg.pointee, found, deferred);
  if (pattern.kind === 'tuple' && arg.kind === 'tuple')
    return matchList(infcx, pattern.elements, arg.elements, found, deferred);
  if (pattern.kind === 'slice' && arg.kind === 'slice')
    return match(infcx, pattern.element, arg.element, found, deferred);
  if (pattern.kind === 'array' && arg.kind === 'array') {
    return (
      match(infcx, pattern.element, arg.element, found, deferred) &&
      match(infcx, pattern.length, arg.length, found, deferred)
    );
  }
  deferred.push(pattern, arg);
  return true;
}
