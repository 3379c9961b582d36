/** Confirmation: unifies a goal with the candidate that was chosen, and lists what that candidate needs. */
import { unreachable } from '@whittle/diagnostics/internal';
import { Flags, polyTraitRefOf, substitute } from '@whittle/ty/internal';
import type { GenericArgs, PolyTraitRef, TraitPredicate, TraitRef, Ty } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import { requireRegionsOfEntailed } from '../boolean/prove.js';
import { UNIMPLEMENTED, type Failure } from '../failure.js';
import { matchImpl, requireImplPredicates } from '../impls/match-impl.js';
import type { InferCtxt } from '../infer/context.js';
import { derivedSite, pushGoal, type GoalSite, type Obligation, type TraitObligation } from '../obligation.js';
import { normalize, openGoal } from '../project/normalize.js';
import { confirmBuiltin } from '../rules/builtin.js';
import { callKindOf, undecidedKind } from '../rules/callable.js';
import { isDynCompatible, requiresSizedSelf } from '../rules/dyn-compatibility.js';
import { upcast } from '../rules/unsize.js';
import { traitInfo } from '../state.js';
import { declaredBounds, type Candidate } from './candidates.js';

export type ImplSource =
  | { readonly kind: 'impl'; readonly impl: DefId; readonly args: GenericArgs }
  /** A where-clause, or a bound of an alias. */
  | { readonly kind: 'param' }
  /** `dyn Trait: Super`; `traitRef` is the supertrait. */
  | { readonly kind: 'object'; readonly traitRef: PolyTraitRef }
  /** Decided by the trait and the self type: `Sized`, `Copy`, `Clone`, the `Fn` traits, auto traits, `Unsize`. */
  | { readonly kind: 'builtin' }
  | { readonly kind: 'upcast' };

export interface Confirmed {
  readonly kind: 'confirmed';
  readonly source: ImplSource;
  /** The kind of a closure, where the goal holds only once that is inferred. */
  readonly waitsOn: Ty | null;
}

const BY_PARAM = confirmedBy({ kind: 'param' });

/** Adds the nested goals to `out`. A failure changes nothing. */
export function confirm(
  infcx: InferCtxt,
  obligation: TraitObligation,
  candidate: Candidate,
  out: Obligation[],
): Confirmed | Failure {
  const { predicate } = obligation;
  if (candidate.kind === 'assumed') {
    requireRegionsOfEntailed(infcx, obligation, out);
    return BY_PARAM;
  }
  if (candidate.kind === 'clause' && candidate.clause.traitRef.args === predicate.traitRef.args) return BY_PARAM;
  const goals = out.length;
  const constraints = infcx.regions.constraints.length;
  const trail = infcx.openSnapshot();
  const result = infcx.regions.within(predicate.traitRef.args, () => confirmOpened(infcx, obligation, candidate, out));
  infcx.closeSnapshot(trail, constraints, result.kind === 'confirmed');
  if (result.kind !== 'confirmed') out.length = goals;
  return result;
}

function confirmOpened(
  infcx: InferCtxt,
  obligation: TraitObligation,
  candidate: Candidate,
  out: Obligation[],
): Confirmed | Failure {
  const site = derivedSite(obligation, out, candidate.kind === 'impl' ? candidate.impl.def : null);
  const opened = openGoal(infcx, site, obligation.predicate);
  const goal = opened.traitRef;
  switch (candidate.kind) {
    case 'impl': {
      const args = matchImpl(infcx, site, candidate.impl, goal.args);
      if (!args) return UNIMPLEMENTED;
      requireImplPredicates(infcx, obligation, candidate.impl.def, args, out);
      return confirmedBy({ kind: 'impl', impl: candidate.impl.def, args });
    }
    case 'clause':
      return infcx.unify(site, goal.args, infcx.predicateWithFresh(candidate.clause).traitRef.args)
        ? BY_PARAM
        : UNIMPLEMENTED;
    case 'aliasBound':
    case 'object': {
      const bound = declaredBounds(infcx, opened)[candidate.index] as TraitPredicate | undefined;
      if (!bound) return UNIMPLEMENTED;
      const { args } = infcx.predicateWithFresh(bound).traitRef;
      if (!infcx.unify(site, goal.args, normalizeBoundArgs(infcx, site, args, goal.args[0] as Ty)))
        return UNIMPLEMENTED;
      if (candidate.kind === 'aliasBound') return BY_PARAM;
      requireObjectConditions(infcx, site, goal);
      return confirmedBy({
        kind: 'object',
        traitRef: { ...polyTraitRefOf(bound), value: bound.boundVars > 0 ? bound.traitRef : goal },
      });
    }
    case 'upcast':
      return upcast(infcx, site, goal, candidate.index) ? confirmedBy({ kind: 'upcast' }) : UNIMPLEMENTED;
    case 'builtin': {
      const trait = traitInfo(infcx.tcx, infcx.state, goal.def);
      const callKind = callKindOf(trait);
      const waitsOn = callKind && undecidedKind(infcx, goal.args[0] as Ty, callKind);
      return confirmBuiltin(infcx, site, trait, goal) ?? confirmedBy({ kind: 'builtin' }, waitsOn);
    }
    case 'assumed':
      return BY_PARAM;
    default:
      return unreachable(candidate);
  }
}

/** Normalizes the arguments of a declared bound, but for its self type if that is `rigid`, which is normal already. */
export function normalizeBoundArgs(infcx: InferCtxt, site: GoalSite, args: GenericArgs, rigid: Ty): GenericArgs {
  if ((args.flags & Flags.alias) === 0) return args;
  return infcx.tcx.mkArgs(args.map((arg) => (arg === rigid ? arg : normalize(infcx, site, arg))));
}

/** No impl has shown that the types in `dyn Trait<Name = T>` meet the bounds of `Name`, or those of the supertraits. */
function requireObjectConditions(infcx: InferCtxt, site: GoalSite, goal: TraitRef): void {
  const { tcx } = infcx;
  for (const { predicate } of isDynCompatible(tcx, goal.def) ? tcx.superPredicatesOf(goal.def) : []) {
    pushGoal(site, normalize(infcx, site, substitute(tcx, predicate, goal.args)));
  }
  for (const item of tcx.assocItems(goal.def)) {
    if (item.kind !== 'type' || item.opaqueOfMethod || requiresSizedSelf(tcx, item.def)) continue;
    if (tcx.genericsOf(item.def).params.length !== goal.args.length) continue;
    for (const { predicate } of tcx.itemBounds(item.def)) {
      pushGoal(site, normalize(infcx, site, substitute(tcx, predicate, goal.args)));
    }
  }
}

function confirmedBy(source: ImplSource, waitsOn: Ty | null = null): Confirmed {
  return { kind: 'confirmed', source, waitsOn };
}
