/** The goals being evaluated, and the results that rest on one of them and so cannot be cached yet. */
import type { Ty } from '@whittle/ty/internal';
import type { CanonicalGoal } from '../state.js';

/** `yesModuloRegions` holds only if some regions outlive others, or is from a context that ignores regions. */
export type Certainty = 'yes' | 'yesModuloRegions' | 'ambiguous' | 'overflow' | 'no';

export function isYes(certainty: Certainty): boolean {
  return certainty === 'yes' || certainty === 'yesModuloRegions';
}

/** A trait goal, a projection being normalized, or the step into the operand of a `!`. */
export type Frame = CanonicalGoal | Ty | 'negation';

interface Provisional {
  readonly goal: CanonicalGoal;
  readonly certainty: Certainty;
  /** The lowest frame that it rests on. */
  reached: number;
}

/** Above every frame. */
const INDEPENDENT = 1 << 29;

export class SearchGraph {
  readonly stack: Frame[] = [];
  /** Whether a goal was found to depend on its own negation. */
  foundParadox = false;
  /** The lowest frame that the current goal has led back to. */
  private reached = INDEPENDENT;
  private volatileResults = 0;
  private readonly provisional: Provisional[] = [];
  private provisionalByGoal: Map<CanonicalGoal, Provisional> | null = null;

  /** Says that what is being computed depends on more than the goal and its environment. */
  forbidCaching(): void {
    this.volatileResults++;
  }

  /** Whether `frame` is already being worked on. */
  reenters(frame: Frame): boolean {
    const depth = this.stack.indexOf(frame);
    if (depth >= 0) this.reached = Math.min(this.reached, depth);
    return depth >= 0;
  }

  /** The answer for a goal that is on the stack or has a provisional result; null for any other. */
  assumed(goal: CanonicalGoal): Certainty | null {
    if (this.reenters(goal)) {
      const cycle = this.stack.slice(this.stack.indexOf(goal));
      if (!cycle.includes('negation')) return cycle.every(isCoinductive) ? 'yes' : 'ambiguous';
      this.foundParadox = true;
      this.forbidCaching();
      return 'ambiguous';
    }
    const entry = this.provisionalByGoal?.get(goal);
    if (entry) this.reached = Math.min(this.reached, entry.reached);
    return entry?.certainty ?? null;
  }

  /** Runs `compute`, and passes its result to `cache` unless it rests on a goal that is still open. */
  cached<T>(compute: () => T, cache: (result: T) => void): T {
    const { reached, volatileResults } = this;
    this.reached = INDEPENDENT;
    const result = compute();
    if (this.reached >= this.stack.length && this.volatileResults === volatileResults) cache(result);
    this.reached = Math.min(reached, this.reached >= this.stack.length ? INDEPENDENT : this.reached);
    return result;
  }

  /** Runs `compute` with a frame that is no trait goal on the stack. */
  inside<T>(frame: Frame, compute: () => T): T {
    const first = this.provisional.length;
    this.stack.push(frame);
    const result = compute();
    this.stack.pop();
    this.dropProvisional(first);
    if (this.reached >= this.stack.length) this.reached = INDEPENDENT;
    return result;
  }

  /** Evaluates `goal` with `compute`, and stores the result as firmly as it can be. */
  evaluate(goal: CanonicalGoal, compute: () => Certainty): Certainty {
    const { reached: outer, volatileResults, provisional } = this;
    const first = provisional.length;
    const depth = this.stack.push(goal) - 1;
    this.reached = INDEPENDENT;
    const certainty = compute();
    this.stack.pop();
    const { reached } = this;
    const isStable = certainty !== 'overflow' && this.volatileResults === volatileResults;
    // The results inside assumed that this goal holds.
    if (!isYes(certainty) || !isStable) this.dropProvisional(first);
    if (reached >= depth) {
      if (isStable) goal.certainty = certainty;
      for (let i = first; i < provisional.length; i++) {
        const entry = provisional[i];
        if (isYes(entry.certainty)) entry.goal.certainty = certainty === 'yes' ? entry.certainty : certainty;
      }
      this.dropProvisional(first);
    } else if (isStable) {
      for (let i = first; i < provisional.length; i++)
        provisional[i].reached = Math.min(provisional[i].reached, reached);
      const entry = { goal, certainty, reached };
      provisional.push(entry);
      (this.provisionalByGoal ??= new Map()).set(goal, entry);
    }
    this.reached = reached >= depth ? outer : Math.min(outer, reached);
    return certainty;
  }

  private dropProvisional(first: number): void {
    if (this.provisional.length === first) return;
    for (const { goal } of this.provisional.splice(first)) this.provisionalByGoal?.delete(goal);
  }
}

/** A projection's frame is no step of the proof, so it leaves a cycle as it is. */
function isCoinductive(frame: Frame): boolean {
  return frame !== 'negation' && ('sort' in frame || frame.trait.isCoinductive);
}
