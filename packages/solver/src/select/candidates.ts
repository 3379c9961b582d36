/** Finds the ways in which a trait goal might hold. Only headers are compared here. */
import { hasAttribute } from '@whittle/hir/internal';
import { Flags, isTyVar, type ParamEnv, type Predicate, type TraitPredicate, type Ty } from '@whittle/ty/internal';
import { aliasBounds, objectBounds } from '../env/declared-bounds.js';
import { envIndex } from '../env/param-env.js';
import type { Impl } from '../impls/headers.js';
import { implsMatching } from '../impls/impl-index.js';
import { matchImpl, readOffImplArgs } from '../impls/match-impl.js';
import type { InferCtxt } from '../infer/context.js';
import { type GoalSite, type TraitObligation } from '../obligation.js';
import { openGoal } from '../project/normalize.js';
import { builtinCandidates } from '../rules/builtin.js';
import type { TraitInfo } from '../state.js';
import { confirm } from './confirm.js';
import { evaluateCandidate } from './evaluate.js';
import { isYes } from './search-graph.js';

/** A candidate names no inference variable, so that it can be cached with its canonical goal. */
export type Candidate =
  | { readonly kind: 'impl'; readonly impl: Impl }
  | { readonly kind: 'clause'; readonly clause: TraitPredicate }
  /** A place among the `declaredBounds` of the self type. */
  | { readonly kind: 'aliasBound' | 'object'; readonly index: number }
  /** A place among the supertraits of the source of an `Unsize` goal. */
  | { readonly kind: 'upcast'; readonly index: number }
  | { readonly kind: 'builtin' }
  /** The goal follows from the boolean bounds in scope, or has an error type in it. */
  | { readonly kind: 'assumed' };

export type Choice = Candidate | 'none' | 'ambiguous' | 'overflow';

/** The goal is resolved, and its self type is no general variable. */
export function assembleCandidates(
  infcx: InferCtxt,
  obligation: TraitObligation,
  trait: TraitInfo,
): Candidate[] | 'ambiguous' {
  const { tcx } = infcx;
  const goal = obligation.predicate.traitRef;
  const builtin = builtinCandidates(infcx, obligation, trait, goal);
  const candidates: Candidate[] = [];
  if (obligation.env.clauses.length > 0) {
    for (const clause of envIndex(tcx, obligation.env).traits.get(trait.def) ?? []) {
      if (!maySelfTypesUnify(clause.traitRef.args[0] as Ty, goal.args[0] as Ty)) continue;
      const candidate: Candidate = { kind: 'clause', clause };
      if (clause.traitRef.args === goal.args || evaluateCandidate(infcx, obligation, candidate) !== 'no')
        candidates.push(candidate);
    }
  }
  const kind = goal.args[0].kind === 'dynamic' ? 'object' : 'aliasBound';
  declaredBounds(infcx, obligation.predicate).forEach((_, index) => {
    const candidate: Candidate = { kind, index };
    if (infcx.probe(() => confirm(infcx, obligation, candidate, []).kind === 'confirmed')) candidates.push(candidate);
  });
  if (builtin === 'ambiguous') return candidates.length > 0 && trait.isAuto ? candidates : builtin;
  for (const candidate of builtin) candidates.push(candidate);
  for (const impl of matchingImpls(infcx, obligation)) {
    if (impl.polarity === 'reservation' && infcx.intercrate) return 'ambiguous';
    // A `default impl` lends items to other impls, and implements nothing itself.
    if (impl.polarity === 'positive' && !impl.isDefault) candidates.push({ kind: 'impl', impl });
  }
  return candidates;
}

/** The impls of any polarity whose header unifies with the goal. */
export function matchingImpls(infcx: InferCtxt, obligation: TraitObligation): Impl[] {
  const { predicate, cause, env, depth } = obligation;
  const { def, args } = predicate.traitRef;
  const impls = implsMatching(infcx.tcx, def, args, infcx.intercrate ? 'header' : 'goal');
  if (impls.length === 0) return impls;
  const site: GoalSite = { cause, env, depth: depth + 1, out: [] };
  return impls.filter((impl) => {
    if (impl.isForFnPointers && !mayBeFnPointer(infcx, env, args[0] as Ty)) return false;
    if (!(args.flags & (Flags.infer | Flags.boundRegion)) && readOffImplArgs(infcx.tcx, impl, args)) return true;
    return infcx.probe(() => matchImpl(infcx, site, impl, openGoal(infcx, site, predicate).traitRef.args) !== null);
  });
}

/** The impls among `matching` that certainly apply. `default impl`s count, since they can lend items. */
export function applicableImpls(infcx: InferCtxt, goal: TraitObligation, matching: readonly Impl[]): Impl[] {
  return matching.filter(
    (impl) => impl.polarity === 'positive' && isYes(evaluateCandidate(infcx, goal, { kind: 'impl', impl })),
  );
}

/** The bounds on the goal's trait that its self type carries, as an alias or a `dyn` type. */
export function declaredBounds({ tcx }: InferCtxt, { traitRef }: TraitPredicate): readonly Predicate[] {
  const self = traitRef.args[0] as Ty;
  if (self.kind === 'alias') return aliasBounds(tcx, self, traitRef.def);
  if (self.kind !== 'dynamic' || hasAttribute(tcx.def(traitRef.def), 'rustc_do_not_implement_via_object'))
    return NO_BOUNDS;
  return tcx.isLangItem(traitRef.def, 'sized') ? NO_BOUNDS : objectBounds(tcx, self, traitRef.def);
}

/** A quick test that rules out most where-clauses. */
export function maySelfTypesUnify(clause: Ty, goal: Ty): boolean {
  if (clause === goal || goal.kind === 'infer' || (clause.flags | goal.flags) & Flags.error) return true;
  return clause.kind === goal.kind ? clause.kind !== 'param' : clause.kind === 'alias';
}

function mayBeFnPointer({ tcx }: InferCtxt, env: ParamEnv, ty: Ty): boolean {
  if (ty.kind !== 'param') return ty.kind === 'fnPtr' || isTyVar(ty);
  return envIndex(tcx, env).traits.has(tcx.requireLangItem('fn_ptr_trait'));
}

const NO_BOUNDS: readonly Predicate[] = [];
