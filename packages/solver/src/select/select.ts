/** Selection: picks the one way to prove a trait goal. */
import { bug } from '@whittle/diagnostics/internal';
import { Flags, isTyVar, type TraitRef, type Ty } from '@whittle/ty/internal';
import { followsFromFormulas } from '../boolean/prove.js';
import { OVERFLOW, UNIMPLEMENTED, type FulfillmentError } from '../failure.js';
import { whoCouldImplement } from '../impls/orphan.js';
import { canonicalShape } from '../infer/canonical.js';
import type { InferCtxt } from '../infer/context.js';
import { withPredicate, type Obligation, type TraitObligation } from '../obligation.js';
import { traitInfo, type CanonicalGoal, type TraitInfo } from '../state.js';
import { assembleCandidates, type Choice } from './candidates.js';
import { confirm, type ImplSource } from './confirm.js';
import { canonicalGoal } from './evaluate.js';
import { winnow } from './winnow.js';

export type Selection =
  | { readonly kind: 'selected'; readonly source: ImplSource; readonly nested: readonly Obligation[] }
  | { readonly kind: 'ambiguous' }
  | { readonly kind: 'failed'; readonly error: FulfillmentError };

/** Picks the way to prove a trait obligation, and unifies with it. The proof is complete once `nested` hold. */
export function select(infcx: InferCtxt, written: Obligation): Selection {
  if (written.predicate.kind !== 'trait') bug('only a trait goal has candidates');
  const obligation = withPredicate(written, infcx.resolve(written.predicate));
  const choice = choose(infcx, obligation);
  if (choice === 'ambiguous') return { kind: 'ambiguous' };
  const nested: Obligation[] = [];
  const result =
    choice === 'none' ? UNIMPLEMENTED : choice === 'overflow' ? OVERFLOW : confirm(infcx, obligation, choice, nested);
  if (result.kind !== 'confirmed') return { kind: 'failed', error: { obligation, ...result } };
  return { kind: 'selected', source: result.source, nested: result.waitsOn ? [...nested, obligation] : nested };
}

/** The candidate for a resolved goal. */
export function choose(infcx: InferCtxt, obligation: TraitObligation): Choice {
  const { traitRef } = obligation.predicate;
  if (isOpenGoal(infcx, traitRef)) return 'ambiguous';
  return chooseCandidate(infcx, obligation, canonicalGoal(infcx, obligation, traitRef, canonicalShape));
}

/** Whether the self type is unknown. Guessing it from the impls in sight would let a new impl break a program. */
export function isOpenGoal(infcx: InferCtxt, goal: TraitRef): boolean {
  return isTyVar(infcx.shallowResolve(goal.args[0] as Ty)) && !traitInfo(infcx.tcx, infcx.state, goal.def).isFamily;
}

export function chooseCandidate(infcx: InferCtxt, obligation: TraitObligation, goal: CanonicalGoal): Choice {
  if (goal.choice) return goal.choice;
  return infcx.search.cached(
    () => infcx.regions.within(obligation.predicate.traitRef.args, () => chooseUncached(infcx, obligation, goal.trait)),
    (choice) => (goal.choice = choice === 'overflow' ? null : choice),
  );
}

function chooseUncached(infcx: InferCtxt, obligation: TraitObligation, trait: TraitInfo): Choice {
  const { traitRef } = obligation.predicate;
  if (traitRef.args.flags & Flags.error) return { kind: 'assumed' };
  if (infcx.intercrate && !trait.isFamily && whoCouldImplement(infcx.tcx, traitRef)) return 'ambiguous';
  const candidates = assembleCandidates(infcx, obligation, trait);
  if (candidates === 'ambiguous') return candidates;
  if (followsFromFormulas(infcx, obligation))
    return candidates.find(({ kind }) => kind === 'clause') ?? { kind: 'assumed' };
  // A lone candidate is taken on trust, so that a failure is blamed on the bound that it lacks.
  if (candidates.length < 2) return candidates.at(0) ?? 'none';
  return winnow(infcx, obligation, trait, candidates);
}
