/** The goal that a call of a function family raises: some member applies, and one of them is the best. */
import { Flags, type Ty } from '@whittle/ty/internal';
import { STALLED, stepTrait, type Outcome } from '../fulfill/step.js';
import type { Impl } from '../impls/headers.js';
import type { InferCtxt } from '../infer/context.js';
import { nestedSite, withPredicate, type Obligation, type TraitObligation } from '../obligation.js';
import { applicableImpls, matchingImpls } from '../select/candidates.js';
import { evaluateCandidate } from '../select/evaluate.js';
import { mostSpecific } from './order.js';

/** For a resolved goal. In generic code a tie is left to each instance, where a further member may settle it. */
export function stepFamilyCall(infcx: InferCtxt, written: TraitObligation, out: Obligation[]): Outcome {
  const outcome = stepTrait(infcx, written, out);
  if (outcome.kind === 'stalled') inferCommonResult(infcx, written, out);
  if (outcome.kind !== 'done') return outcome;
  const goal = withPredicate(written, infcx.resolve(written.predicate));
  const inputs = goal.predicate.traitRef.args.slice(0, -1).reduce((flags, input) => flags | input.flags, 0);
  if (inputs & (Flags.nonRegionParam | Flags.error) || infcx.regions.collects) return outcome;
  if (inputs & Flags.nonRegionInfer) return STALLED;
  const best = mostSpecific(infcx.tcx, applicableImpls(infcx, goal, matchingImpls(infcx, goal)));
  return best.length > 1 ? { kind: 'tie', members: best.map(({ def }) => def) } : outcome;
}

/** Those of `members` that are not known to be ruled out for the resolved goal. */
export function membersThatMayApply(infcx: InferCtxt, goal: TraitObligation, members: readonly Impl[]): Impl[] {
  return members.filter((impl) => evaluateCandidate(infcx, goal, { kind: 'impl', impl }) !== 'no');
}

/** Where all members that may apply name one result type, the caller can use it before the member is known. */
function inferCommonResult(infcx: InferCtxt, goal: TraitObligation, out: Obligation[]): void {
  const results = new Set(matchingImpls(infcx, goal).map(({ traitRef }) => traitRef.args.at(-1) as Ty));
  const [result] = results;
  if (results.size !== 1 || result.flags & (Flags.param | Flags.alias)) return;
  infcx.unify(nestedSite(goal, out), goal.predicate.traitRef.args.at(-1) as Ty, result);
}
