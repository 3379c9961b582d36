/** Says, for each impl of a trait, why it is or is not the one that runs. */
import { NO_SPAN } from '@whittle/diagnostics/internal';
import { eraseRegions, traitPredicate, type ParamEnv, type TraitRef, type TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import type { Impl } from '../impls/headers.js';
import { allImpls } from '../impls/impl-index.js';
import { InferCtxt } from '../infer/context.js';
import { makeCause, makeObligation, type TraitObligation } from '../obligation.js';
import { matchingImpls } from '../select/candidates.js';
import type { ImplSource } from '../select/confirm.js';
import { mustHold } from '../select/evaluate.js';
import { isYes } from '../select/search-graph.js';
import { dispatch, takeDispatchFaults, type Dispatch } from '../specialize/dispatch.js';
import type { Skip } from '../specialize/lifetime-rule.js';
import { strictlySpecializes } from '../specialize/order.js';
import { selectInstance } from '../specialize/select-instance.js';
import { proofsForImpl, type ProofNode } from './proof-tree.js';

export type Verdict =
  | { readonly kind: 'chosen' }
  /** It is as good as another, which is an error. */
  | { readonly kind: 'tied' }
  | { readonly kind: 'headerMismatch' }
  /** `failures` are its where-clauses that do not hold, each with the goals below it that fail. */
  | { readonly kind: 'boundFailed'; readonly failures: readonly ProofNode[] }
  | { readonly kind: 'specialized'; readonly by: DefId }
  | { readonly kind: 'lowerPriority'; readonly than: DefId }
  | { readonly kind: 'lifetimeDependent'; readonly skip: Skip }
  /** It applies, and says that the trait is not implemented. */
  | { readonly kind: 'negative' }
  /** A `default impl` that applies where no complete impl does. */
  | { readonly kind: 'incomplete' };

export interface SelectionExplanation {
  readonly holds: boolean;
  /** What `selectInstance` gives. */
  readonly source: ImplSource | null;
  /** Every impl of the trait, or member of the family, in every crate. */
  readonly candidates: readonly { readonly impl: DefId; readonly verdict: Verdict }[];
}

/** For a normalized trait reference without variables. The verdicts come from the decision that trans itself uses. */
export function explainSelection(
  tcx: TyCtxt,
  env: ParamEnv,
  written: TraitRef,
  item: DefId | null = null,
): SelectionExplanation {
  const traitRef = eraseRegions(tcx, written);
  const infcx = new InferCtxt(tcx, { projection: 'any' });
  const goal = makeObligation(makeCause(NO_SPAN), env, traitPredicate(traitRef));
  const holds = mustHold(infcx, goal);
  const source = holds ? selectInstance(tcx, env, traitRef, item) : null;
  const decided = dispatch(tcx, env, traitRef);
  takeDispatchFaults(tcx);
  const matching = new Set(matchingImpls(infcx, goal));
  const candidates = allImpls(tcx, traitRef.def).map((impl) => ({
    impl: impl.def,
    verdict: matching.has(impl) ? verdictOn(infcx, goal, decided, impl) : ({ kind: 'headerMismatch' } as const),
  }));
  return { holds, source, candidates };
}

function verdictOn(
  infcx: InferCtxt,
  goal: TraitObligation,
  { applicable, skipped, winners }: Dispatch,
  impl: Impl,
): Verdict {
  if (winners.includes(impl)) return { kind: winners.length === 1 ? 'chosen' : 'tied' };
  const skip = skipped.find((candidate) => candidate.impl === impl);
  if (skip) return { kind: 'lifetimeDependent', skip };
  if (applicable.includes(impl)) {
    const higher = winners.find(({ rank }) => rank > impl.rank);
    if (higher) return { kind: 'lowerPriority', than: higher.def };
    const by = winners.find(({ def }) => strictlySpecializes(infcx.tcx, def, impl.def));
    if (by) return { kind: 'specialized', by: by.def };
    if (impl.isDefault) return { kind: 'incomplete' };
  }
  const failures = (proofsForImpl(infcx, goal, impl) ?? []).filter(({ certainty }) => !isYes(certainty));
  return failures.length === 0 && impl.polarity === 'negative'
    ? { kind: 'negative' }
    : { kind: 'boundFailed', failures };
}
