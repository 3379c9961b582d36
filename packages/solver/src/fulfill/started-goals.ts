/** The goals that a fulfillment has taken up, as a graph: each is proved once, and none may rest on itself. */
import type { Interned, Predicate } from '@whittle/ty/internal';
import type { InferCtxt } from '../infer/context.js';
import type { Obligation } from '../obligation.js';
import { isYes, type Certainty } from '../select/search-graph.js';
import { traitInfo } from '../state.js';

export interface Pending {
  readonly obligation: Obligation;
  /** Goals are looked at in the order in which they came up. */
  readonly order: number;
  /** Shared by all the goals below one registered obligation, which gets one error at most. */
  readonly root: { failed: boolean };
  readonly parent: Pending | null;
  /** The goals that it was replaced by, or the earlier one that it repeats. */
  needs: Pending[] | null;
  state: 'new' | 'woken' | 'stalled' | 'done';
}

interface Started {
  readonly pending: Pending;
  readonly resolved: Predicate;
}

export class StartedGoals {
  /** By a trait goal's arguments, or by a projection's alias. */
  private readonly goals = new Map<Interned, Started[]>();
  private readonly unchecked: Pending[] = [];

  constructor(private readonly infcx: InferCtxt) {}

  /**
   * Notes the goal, and says whether an earlier one stands for it, which keeps long types from being proved over and
   * over. `known` is what evaluation said: a goal that fails is an error for each obligation that needs it, and one
   * that holds is on no bad cycle.
   */
  isRepeat(pending: Pending, key: Interned, resolved: Predicate, known: Certainty): boolean {
    const sameKey = this.goals.get(key);
    const earlier = sameKey?.find(
      (other) =>
        isSameGoal(other.resolved, resolved) &&
        other.pending.obligation.env === pending.obligation.env &&
        (known !== 'no' || other.pending.root === pending.root),
    )?.pending;
    if (!sameKey) this.goals.set(key, [{ pending, resolved }]);
    else if (!earlier) sameKey.push({ pending, resolved });
    if (!earlier || earlier === pending) return false;
    (pending.needs ??= []).push(earlier);
    if (pending.parent && !isYes(known)) this.unchecked.push(pending);
    return true;
  }

  /** The repeats since the last call that lead back to themselves by way of a goal that a cycle cannot prove. */
  takeCycles(): readonly Pending[] {
    if (this.unchecked.length === 0) return this.unchecked;
    const repeats = new Set(this.unchecked.splice(0));
    const cyclic: Pending[] = [];
    const finished = new Set<Pending>();
    const path: Pending[] = [];
    const visit = (goal: Pending): void => {
      if (!goal.needs || finished.has(goal)) return;
      const start = path.indexOf(goal);
      if (start >= 0) {
        const cycle = path.slice(start);
        const repeat = cycle.find((member) => repeats.has(member));
        if (repeat && !cycle.every((member) => this.isCoinductive(member))) cyclic.push(repeat);
        return;
      }
      path.push(goal);
      goal.needs.forEach(visit);
      path.pop();
      finished.add(goal);
    };
    repeats.forEach(visit);
    return cyclic;
  }

  private isCoinductive({ obligation: { predicate } }: Pending): boolean {
    const { tcx, state } = this.infcx;
    return predicate.kind === 'trait' && traitInfo(tcx, state, predicate.traitRef.def).isCoinductive;
  }
}

function isSameGoal(a: Predicate, b: Predicate): boolean {
  if (a.kind === 'trait' && b.kind === 'trait') return a.traitRef.def === b.traitRef.def;
  return a.kind === 'projection' && b.kind === 'projection' && a.term === b.term;
}
