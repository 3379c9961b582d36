/** Records a proof as a tree, by taking the evaluator's own steps one at a time. */
import type { Predicate } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import { step } from '../fulfill/step.js';
import type { Impl } from '../impls/headers.js';
import type { InferCtxt } from '../infer/context.js';
import type { Obligation, TraitObligation } from '../obligation.js';
import { confirm } from '../select/confirm.js';
import { evaluate } from '../select/evaluate.js';
import { isYes, type Certainty } from '../select/search-graph.js';

export interface ProofNode {
  readonly goal: Predicate;
  readonly certainty: Certainty;
  /** The impl whose where-clause the goal is. */
  readonly requiredBy: DefId | null;
  /** What the goal needs. Only goals that do not hold are expanded. */
  readonly nested: readonly ProofNode[];
}

/** Deeper goals add nothing that a reader could use. */
const MAX_DEPTH = 16;

/** The proofs of what `impl` needs in order to apply to the resolved `goal`; null if its header does not fit. */
export function proofsForImpl(infcx: InferCtxt, goal: TraitObligation, impl: Impl): ProofNode[] | null {
  return infcx.probe(() => {
    const nested: Obligation[] = [];
    return confirm(infcx, goal, { kind: 'impl', impl }, nested).kind === 'confirmed' ? record(infcx, nested, 0) : null;
  });
}

/** The first where-clause of `impl` that fails for `goal`. */
export function firstFailure(infcx: InferCtxt, goal: TraitObligation, impl: Impl): Predicate | null {
  return proofsForImpl(infcx, goal, impl)?.find(({ certainty }) => certainty === 'no')?.goal ?? null;
}

/** Projections come first, and keep what they infer, as they do in evaluation. */
function record(infcx: InferCtxt, goals: readonly Obligation[], depth: number): ProofNode[] {
  const isProjection = (goal: Obligation) => goal.predicate.kind === 'projection';
  const nodes = new Map<Obligation, ProofNode>();
  for (const goal of [...goals.filter(isProjection), ...goals.filter((other) => !isProjection(other))]) {
    const certainty = evaluate(infcx, goal);
    const nested: Obligation[] = [];
    if (depth < MAX_DEPTH && (isProjection(goal) || !isYes(certainty))) step(infcx, goal, nested);
    const children = record(infcx, nested, depth + 1);
    const { code } = goal.cause;
    const requiredBy = code.kind === 'derived' ? code.impl : null;
    nodes.set(goal, {
      goal: infcx.resolve(goal.predicate),
      certainty,
      requiredBy,
      nested: isYes(certainty) ? [] : children,
    });
  }
  return goals.flatMap((goal) => nodes.get(goal) ?? []);
}
