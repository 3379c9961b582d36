/** One step of a proof: replaces a goal by the goals that it needs. Fulfillment and evaluation both take these. */
import { unreachable } from '@whittle/diagnostics/internal';
import { Flags, isTyVar, type Const, type ConstHasTypePredicate, type GenericArg } from '@whittle/ty/internal';
import type { FormulaPredicate, ParamEnv, ProjectionPredicate, Ty } from '@whittle/ty/internal';
import { proveFormula } from '../boolean/prove.js';
import { OVERFLOW, UNIMPLEMENTED, type Failure } from '../failure.js';
import type { InferCtxt } from '../infer/context.js';
import { withHiddenTypes } from '../infer/hidden-types.js';
import { nestedSite, withPredicate, type Obligation, type TraitObligation } from '../obligation.js';
import { recordOutlives } from '../outlives/components.js';
import { openGoal } from '../project/normalize.js';
import { isRecursiveAlias, projectAlias } from '../project/project.js';
import { requireWellFormed } from '../rules/well-formed.js';
import { confirm } from '../select/confirm.js';
import { isYes } from '../select/search-graph.js';
import { choose } from '../select/select.js';

export type Outcome =
  | { readonly kind: 'done' }
  /** Nothing more is known until a variable in `on` is bound; null stands for the whole goal. */
  | { readonly kind: 'stalled'; readonly on: GenericArg | null }
  | Failure;

export const DONE: Outcome = { kind: 'done' };
export const STALLED: Outcome = { kind: 'stalled', on: null };

/** Adds the nested goals to `out`, which a stalled goal may do too. */
export function step(infcx: InferCtxt, obligation: Obligation, out: Obligation[]): Outcome {
  if (obligation.depth > infcx.tcx.recursionLimit) return OVERFLOW;
  const { predicate } = obligation;
  switch (predicate.kind) {
    case 'trait':
      return stepTrait(infcx, withPredicate(obligation, infcx.resolve(predicate)), out);
    case 'projection':
      return stepProjection(infcx, obligation, predicate, out);
    case 'regionOutlives':
    case 'typeOutlives':
      if (infcx.regions.collects) recordOutlives(infcx, infcx.predicateWithPlaceholders(predicate), obligation.cause);
      return DONE;
    case 'wellFormed': {
      const { code } = obligation.cause;
      if (code.kind === 'dynCompatible') return { kind: 'dynIncompatible', trait: code.trait };
      const arg = infcx.resolve(infcx.predicateWithPlaceholders(predicate).arg);
      if (arg.kind === 'infer' && (arg.sort === 'const' || (arg.sort === 'type' && isTyVar(arg)))) return STALLED;
      requireWellFormed(infcx, nestedSite(obligation, out), arg);
      return DONE;
    }
    case 'constHasType':
      return stepConstHasType(infcx, obligation, predicate, out);
    case 'formula':
      return stepFormula(infcx, withPredicate(obligation, infcx.resolve(predicate)), out);
    default:
      return unreachable(predicate);
  }
}

/** For a resolved goal. */
export function stepTrait(infcx: InferCtxt, obligation: TraitObligation, out: Obligation[]): Outcome {
  const choice = choose(infcx, obligation);
  if (typeof choice === 'string')
    return choice === 'ambiguous' ? STALLED : choice === 'none' ? UNIMPLEMENTED : OVERFLOW;
  if (obligation.predicate.traitRef.args.flags & Flags.error) infcx.tainted = true;
  const result = confirm(infcx, obligation, choice, out);
  if (result.kind !== 'confirmed') return result;
  return result.waitsOn ? { kind: 'stalled', on: result.waitsOn } : DONE;
}

function stepProjection(
  infcx: InferCtxt,
  obligation: Obligation,
  written: ProjectionPredicate,
  out: Obligation[],
): Outcome {
  const self = infcx.shallowResolve(written.alias.args[0] as Ty);
  if (isTyVar(self)) return { kind: 'stalled', on: self };
  const site = nestedSite(obligation, out);
  const goals = out.length;
  const { alias, term } = infcx.regions.within(written.alias, () => openGoal(infcx, site, written));
  const found = infcx.regions.within(alias, () => projectAlias(infcx, site, alias));
  if (!found) {
    out.length = goals;
    return isRecursiveAlias(infcx, alias) ? { kind: 'cycle' } : { kind: 'stalled', on: written.alias };
  }
  const error = infcx.regions.within(alias, () => infcx.eq(site, withHiddenTypes(infcx, site, term), found));
  if (!error) return DONE;
  out.length = goals;
  return { kind: 'mismatch', found, error };
}

function stepFormula(infcx: InferCtxt, obligation: Obligation<FormulaPredicate>, out: Obligation[]): Outcome {
  const certainty = proveFormula(infcx, obligation, out);
  if (isYes(certainty)) return DONE;
  return certainty === 'ambiguous' ? STALLED : certainty === 'no' ? UNIMPLEMENTED : OVERFLOW;
}

function stepConstHasType(
  infcx: InferCtxt,
  obligation: Obligation,
  predicate: ConstHasTypePredicate,
  out: Obligation[],
): Outcome {
  const constant = infcx.shallowResolveConst(predicate.constant);
  if (constant.kind === 'infer') return STALLED;
  const found = typeOfConst(constant, obligation.env);
  return found && infcx.eq(nestedSite(obligation, out), predicate.ty, found) ? { kind: 'constType', found } : DONE;
}

/** Null where the constant gets its type from the place where it stands. */
function typeOfConst(constant: Const, env: ParamEnv): Ty | null {
  if (constant.kind === 'value') return constant.ty;
  const declared = env.clauses.find((clause) => clause.kind === 'constHasType' && clause.constant === constant);
  return declared?.kind === 'constHasType' ? declared.ty : null;
}
