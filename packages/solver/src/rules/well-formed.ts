/** What must hold for a type, or a where-clause, to make sense. */
import {
  allPredicatesOf,
  dynPredicates,
  Flags,
  hasEscapingBoundVars,
  isTyVar,
  regionOutlives,
} from '@whittle/ty/internal';
import {
  closureParts,
  constHasType,
  substitute,
  traitPredicate,
  typeOutlives,
  walk,
  wellFormed,
} from '@whittle/ty/internal';
import type { DynamicTy, Formula, GenericArg, GenericArgs, Predicate, Region, Ty, TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import { elaborate } from '../env/elaborate.js';
import type { InferCtxt } from '../infer/context.js';
import { pushGoal, type CauseCode, type GoalSite } from '../obligation.js';
import { normalize } from '../project/normalize.js';
import { isDynCompatible } from './dyn-compatibility.js';
import { holdsTrivially, isTriviallySized, isTriviallyWellFormed } from './trivial.js';

/**
 * Adds the conditions for `arg`, and everything in it, to `site.out`, normalized. Conditions that name a region bound
 * inside `arg` are left for the place where the binder is opened.
 */
export function requireWellFormed(infcx: InferCtxt, site: GoalSite, arg: GenericArg): void {
  const resolved = infcx.resolve(arg);
  if (isTriviallyWellFormed(infcx.tcx, resolved)) return;
  walk(resolved, (part) => {
    if (part.sort === 'type') return requireOwnConditions(infcx, site, part);
    if (part.kind === 'unevaluated' && part.outerBinder === 0) normalize(infcx, site, part);
    else if (part.kind === 'infer' && part.sort === 'const') pushGoal(site, wellFormed(part));
    return false;
  });
}

/** The same for a where-clause or an impl's trait reference: the trait's own where-clauses and supertraits must hold. */
export function requirePredicateWellFormed(infcx: InferCtxt, site: GoalSite, predicate: Predicate): void {
  const requireParts = (parts: readonly GenericArg[]) => {
    for (const part of parts) if (part.outerBinder === 0) requireWellFormed(infcx, site, part);
  };
  switch (predicate.kind) {
    case 'trait':
      requireBoundsOf(infcx, site, predicate.traitRef.def, predicate.traitRef.args, true);
      return requireParts(predicate.traitRef.args);
    case 'projection':
      requireBoundsOf(infcx, site, predicate.alias.def, predicate.alias.args, false);
      return requireParts([...predicate.alias.args, predicate.term]);
    case 'typeOutlives':
      return requireWellFormed(infcx, site, predicate.ty);
    case 'wellFormed':
      return requireWellFormed(infcx, site, infcx.predicateWithPlaceholders(predicate).arg);
    case 'formula':
      // Naming a trait under `!` or `||` does not say that it holds, so nothing is asked but sound types.
      return requireParts(
        atomsOf(predicate.formula).flatMap((atom) => (atom.kind === 'trait' ? atom.traitRef.args : [])),
      );
    default:
  }
}

function atomsOf(formula: Formula): Predicate[] {
  if (formula.kind === 'atom') return [formula.predicate];
  return formula.kind === 'not' ? atomsOf(formula.operand) : formula.operands.flatMap(atomsOf);
}

/** The regions that the traits of a `dyn` type require `Self` to outlive. */
function objectRegionBounds(tcx: TyCtxt, ty: DynamicTy): Region[] {
  const self = tcx.mkPlaceholderTy(0, 0);
  return elaborate(tcx, dynPredicates(tcx, ty.bounds, self)).flatMap((bound) =>
    bound.kind === 'typeOutlives' && bound.ty === self && bound.region.kind !== 'bound' ? [bound.region] : [],
  );
}

/** Says whether the parts of `ty` must be looked at too. */
function requireOwnConditions(infcx: InferCtxt, site: GoalSite, ty: Ty): boolean {
  const { tcx } = infcx;
  switch (ty.kind) {
    case 'adt':
    case 'fnDef':
      requireBoundsOf(infcx, site, ty.def, ty.args, false);
      break;
    case 'alias':
      if (ty.aliasKind === 'projection' || tcx.opaqueDef(ty.def).origin !== 'fnReturn')
        requireBoundsOf(infcx, site, ty.def, ty.args, false);
      break;
    case 'array':
      requireSized(infcx, site, ty.element, 'slice and array elements must have `Sized` type');
      if (ty.length.kind === 'param' || ty.length.kind === 'value')
        require(infcx, site, constHasType(ty.length, tcx.types.usize));
      break;
    case 'slice':
      requireSized(infcx, site, ty.element, 'slice and array elements must have `Sized` type');
      break;
    case 'tuple':
      for (let i = 0; i < ty.elements.length - 1; i++) {
        requireSized(infcx, site, ty.elements[i], 'only the last element of a tuple may have a dynamically sized type');
      }
      break;
    case 'ref':
      if (infcx.regions.collects) require(infcx, site, typeOutlives(ty.pointee, ty.region), { kind: 'referent', ty });
      break;
    case 'dynamic':
      requireObjectConditions(infcx, site, ty);
      break;
    case 'closure':
      requireWellFormed(infcx, site, closureParts(ty).sigTy);
      return false;
    case 'infer':
      if (isTyVar(ty)) pushGoal(site, wellFormed(ty));
      break;
    default:
  }
  return true;
}

function requireObjectConditions(infcx: InferCtxt, site: GoalSite, ty: DynamicTy): void {
  const { tcx } = infcx;
  const trait = ty.bounds.principal?.value.def;
  // The goal fails for exactly this reason, and so carries the error to whoever reports it.
  if (trait && ty.outerBinder === 0 && !isDynCompatible(tcx, trait)) {
    pushGoal(withCode(site, { kind: 'dynCompatible', trait }), wellFormed(ty));
  }
  if (!infcx.regions.collects || ty.outerBinder > 0) return;
  for (const required of objectRegionBounds(tcx, ty))
    require(infcx, site, regionOutlives(ty.region, required), { kind: 'objectBound', ty });
}

function requireBoundsOf(
  infcx: InferCtxt,
  site: GoalSite,
  item: DefId,
  args: GenericArgs,
  skipsSelfBound: boolean,
): void {
  const { tcx } = infcx;
  for (const { predicate, span } of allPredicatesOf(tcx, item)) {
    const isSelfBound =
      predicate.kind === 'trait' && predicate.traitRef.def === item && predicate.traitRef.args[0].kind === 'param';
    if (skipsSelfBound && isSelfBound && substitute(tcx, predicate.traitRef.args, args) === args) continue;
    const goal = substitute(tcx, predicate, args);
    if ((args.outerBinder > 0 && hasEscapingBoundVars(goal)) || holdsTrivially(infcx, goal)) continue;
    const at = withCode(site, { kind: 'whereClause', item, boundSpan: span });
    pushGoal(at, normalize(infcx, at, goal));
  }
}

function requireSized(infcx: InferCtxt, site: GoalSite, ty: Ty, note: string): void {
  const { tcx } = infcx;
  if (ty.outerBinder > 0 || isTriviallySized(tcx, ty)) return;
  require(infcx, site, traitPredicate(tcx.mkTraitRef(tcx.requireLangItem('sized'), [ty])), { kind: 'rule', note });
}

/** For a predicate that binds nothing itself. */
function require(infcx: InferCtxt, site: GoalSite, predicate: Predicate, code: CauseCode | null = null): void {
  const parts = predicate.kind === 'trait' ? predicate.traitRef.args : Object.values(predicate);
  if (hasEscapingBoundVars(parts)) return;
  if (predicate.kind === 'typeOutlives' && (predicate.ty.flags & ~Flags.boundRegion) === 0) return;
  const at = code ? withCode(site, code) : site;
  pushGoal(at, normalize(infcx, at, predicate));
}

function withCode(site: GoalSite, code: CauseCode): GoalSite {
  const { cause, env, depth, out } = site;
  return { cause: { span: cause.span, owner: cause.owner, code }, env, depth, out };
}
