/** The goals that a fulfillment has taken up, as a graph: each is proved once, and none may rest on itself. */
import type { Interned, Predicate } from '@whittle/ty/internal';
import type { InferCtxt } from '../infer/context.js';
import type { Obligation } from '../obligation.js';
import { traitInfo } from '../state.js';
import { DONE, type Outcome } from './step.js';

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

  constructor(private readonly infcx: InferCtxt) {}

  /**
   * Null if the goal is new, and has to be proved. Otherwise an earlier one stands for it, which keeps long types from
   * being proved over and over. A goal that `fails` is an error for each obligation that needs it.
   */
  start(pending: Pending, key: Interned, resolved: Predicate, fails: boolean): Outcome | null {
    const sameKey = this.goals.get(key);
    const earlier = sameKey?.find(
      (other) =>
        isSameGoal(other.resolved, resolved) &&
        other.pending.obligation.env === pending.obligation.env &&
        (!fails || other.pending.root === pending.root),
    )?.pending;
    if (!sameKey) this.goals.set(key, [{ pending, resolved }]);
    else if (!earlier) sameKey.push({ pending, resolved });
    if (!earlier || earlier === pending) return null;
    const isCycle = pending.parent !== null && this.leadsInductively(earlier, pending);
    (pending.needs ??= []).push(earlier);
    return isCycle && resolved.kind === 'trait' ? { kind: 'cycle' } : DONE;
  }

  /** Whether `from` needs `to` by way of some goal that a cycle cannot prove. */
  private leadsInductively(from: Pending, to: Pending): boolean {
    const isInductive = new Map([[from, !this.isCoinductive(from)]]);
    for (const [goal, before] of isInductive) {
      if (goal === to) return before;
      for (const next of goal.needs ?? []) {
        if (!isInductive.has(next)) isInductive.set(next, before || !this.isCoinductive(next));
      }
    }
    return false;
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
