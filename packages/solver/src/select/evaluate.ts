/** The recursive evaluator: whether a goal holds, without changing what is inferred. */
import { Flags, type TraitRef } from '@whittle/ty/internal';
import { cacheKey } from '../env/param-env.js';
import { step } from '../fulfill/step.js';
import { canonicalize, isInstanceOf } from '../infer/canonical.js';
import type { InferCtxt } from '../infer/context.js';
import { withPredicate, type Obligation, type TraitObligation } from '../obligation.js';
import { abortOnOverflow } from '../report/overflow.js';
import { holdsTrivially } from '../rules/trivial.js';
import { traitInfo, type CanonicalGoal } from '../state.js';
import type { Candidate } from './candidates.js';
import { confirm } from './confirm.js';
import { isYes, type Certainty } from './search-graph.js';
import { chooseCandidate, isOpenGoal } from './select.js';

export function evaluate(infcx: InferCtxt, obligation: Obligation): Certainty {
  if (obligation.predicate.kind === 'trait') return evaluateTrait(infcx, obligation as TraitObligation);
  return evaluateInProbe(infcx, () => evaluateAll(infcx, [obligation]));
}

/** Stops the compilation if the goal overflows. */
export function mayHold(infcx: InferCtxt, obligation: Obligation): boolean {
  const certainty = evaluate(infcx, obligation);
  if (certainty === 'overflow' && !infcx.intercrate) abortOnOverflow(infcx, obligation);
  return certainty !== 'no';
}

/** Regions are ignored. */
export function mustHold(infcx: InferCtxt, obligation: Obligation): boolean {
  return isYes(evaluate(infcx, obligation));
}

/** Whether `obligation` holds by `candidate`. */
export function evaluateCandidate(infcx: InferCtxt, obligation: TraitObligation, candidate: Candidate): Certainty {
  return evaluateInProbe(infcx, () => {
    const nested: Obligation[] = [];
    const confirmed = confirm(infcx, obligation, candidate, nested);
    if (confirmed.kind !== 'confirmed') return 'no';
    const certainty = evaluateAll(infcx, nested);
    return confirmed.waitsOn && isYes(certainty) ? 'ambiguous' : certainty;
  });
}

/** Undoes what `action` does, and weakens its answer by what that asked of regions. */
export function evaluateInProbe(infcx: InferCtxt, action: () => Certainty): Certainty {
  const { regions, universe } = infcx;
  const start = regions.constraints.length;
  const firstAge = regions.count;
  const trail = infcx.openSnapshot();
  let certainty = action();
  if (regions.constraints.length > start && certainty !== 'overflow') {
    if (regions.leaks(universe, start)) certainty = 'no';
    else if (certainty === 'yes' && regions.constrainsOlder(start, firstAge)) certainty = 'yesModuloRegions';
  }
  infcx.closeSnapshot(trail, start, false);
  return certainty;
}

/** Whether all of `goals` hold. Projections among them bind variables, so the caller opens a snapshot. */
export function evaluateAll(infcx: InferCtxt, goals: Obligation[]): Certainty {
  let result: Certainty = 'yes';
  let expanded: Set<Obligation> | null = null;
  for (let pending = goals; pending.length > 0;) {
    const undecided: Obligation[] = [];
    const bindings = infcx.trail.length;
    // Goals are appended while this runs.
    for (const goal of pending) {
      if (expanded?.has(goal)) continue;
      const certainty = evaluateOne(infcx, goal, pending);
      if (certainty === 'no' || certainty === 'overflow') return certainty;
      if (!isYes(certainty)) undecided.push(goal);
      else if (goal.predicate.kind !== 'trait') (expanded ??= new Set()).add(goal);
      if (certainty === 'yesModuloRegions') result = certainty;
    }
    if (undecided.length > 0 && !boundSince(infcx, bindings)) return 'ambiguous';
    pending = undecided;
  }
  return result;
}

/** The cache entry of a resolved goal. A goal that could define an opaque type gets one of its own each time. */
export function canonicalGoal(
  infcx: InferCtxt,
  { env }: Obligation,
  goal: TraitRef,
  canonicalForm = canonicalize,
): CanonicalGoal {
  const trait = traitInfo(infcx.tcx, infcx.state, goal.def);
  const args = canonicalForm(infcx, goal.args);
  if (args.flags & Flags.opaque && infcx.definingOpaques.length > 0) {
    const open = infcx.search.stack.find(
      (frame) => typeof frame === 'object' && 'trait' in frame && frame.trait === trait && frame.args === args,
    );
    return (open as CanonicalGoal | undefined) ?? { trait, args, certainty: null, choice: null, relatesRegions: false };
  }
  const key = cacheKey(infcx, env, args.flags);
  let goals = trait.goals.get(key);
  if (!goals) trait.goals.set(key, (goals = new Map()));
  let canonical = goals.get(args);
  if (!canonical) goals.set(args, (canonical = { trait, args, certainty: null, choice: null, relatesRegions: false }));
  return canonical;
}

/** As `evaluate`, for a resolved goal whose cache entry is at hand. */
export function evaluateCanonical(infcx: InferCtxt, obligation: TraitObligation, goal: CanonicalGoal): Certainty {
  const { search } = infcx;
  const known = goal.certainty ?? search.assumed(goal);
  if (known) return known;
  if (obligation.depth > infcx.tcx.recursionLimit) return 'overflow';
  if (goal.args.flags & Flags.nonRegionInfer && regressesWithoutEnd(infcx, goal)) return 'ambiguous';
  return search.evaluate(goal, () => {
    const choice = chooseCandidate(infcx, obligation, goal);
    if (typeof choice !== 'string') return evaluateCandidate(infcx, obligation, choice);
    return choice === 'none' ? 'no' : choice;
  });
}

function evaluateTrait(infcx: InferCtxt, written: TraitObligation): Certainty {
  if (holdsTrivially(infcx, written.predicate)) return 'yes';
  if (isOpenGoal(infcx, written.predicate.traitRef)) return 'ambiguous';
  const predicate = infcx.resolveTypes(written.predicate);
  const obligation = predicate === written.predicate ? written : withPredicate(written, predicate);
  return evaluateCanonical(infcx, obligation, canonicalGoal(infcx, obligation, predicate.traitRef));
}

function evaluateOne(infcx: InferCtxt, goal: Obligation, out: Obligation[]): Certainty {
  const { predicate } = goal;
  if (predicate.kind === 'trait') return evaluateTrait(infcx, goal as TraitObligation);
  if (predicate.kind === 'regionOutlives') return 'yesModuloRegions';
  if (predicate.kind === 'typeOutlives') {
    const mayBorrow =
      Flags.freeRegion | Flags.boundRegion | Flags.param | Flags.infer | Flags.placeholder | Flags.alias;
    return infcx.resolve(predicate.ty).flags & mayBorrow ? 'yesModuloRegions' : 'yes';
  }
  const outcome = step(infcx, goal, out);
  if (outcome.kind === 'done') return 'yes';
  return outcome.kind === 'stalled' || outcome.kind === 'cycle'
    ? 'ambiguous'
    : outcome.kind === 'overflow'
      ? 'overflow'
      : 'no';
}

/**
 * Whether the goal is an instance of one below it on the stack, so that its proof would only produce more of the same:
 *
 *     impl<T> Eq for Vec<T> where Vec<Vec<T>>: Eq {}     // Vec<?A>: Eq, Vec<Vec<?A>>: Eq, ...
 */
function regressesWithoutEnd({ search }: InferCtxt, goal: CanonicalGoal): boolean {
  return search.stack.some((frame) => {
    if (typeof frame === 'string' || 'sort' in frame || frame.trait !== goal.trait) return false;
    return isInstanceOf(goal.args, frame.args) && search.reenters(frame);
  });
}

function boundSince(infcx: InferCtxt, start: number): boolean {
  for (let i = start; i < infcx.trail.length; i++) if (typeof infcx.trail[i] !== 'function') return true;
  return false;
}
