/**
 * Builds the tests that find the first candidate that matches. Candidates that a test tells nothing about wait until all
 * before them have failed, so no candidate is ever copied, and the code stays linear in the size of the patterns.
 */
import type { Span } from '@whittle/diagnostics/internal';
import type { BlockId } from '../../syntax/body.js';
import type { Builder } from '../builder.js';
import { newCandidate, withOrPatternsLast, type Candidate, type TestCondition } from './candidates.js';
import { emitTest, outcomeOf, type Outcome } from './tests.js';

/** Starts at the builder's current block, and returns the block where nothing has matched. */
export function matchCandidates(builder: Builder, candidates: readonly Candidate[], span: Span): BlockId {
  const hasOrPatterns = candidates.some(startsWithOrPattern);
  for (let next = 0; next < candidates.length;) {
    const first = candidates[next];
    const condition = first.conditions.at(0);
    if (!condition) {
      first.matched = builder.current;
      builder.current = first.rejected = builder.newBlock();
      next++;
    } else if (hasOrPatterns || condition.kind === 'or') {
      next = matchOrPatterns(builder, candidates, next, span);
    } else {
      next = testCandidates(builder, candidates, next, condition, span);
    }
  }
  return builder.current;
}

/** The candidates without alternatives that `candidate` has been expanded to. */
function leavesOf(candidate: Candidate): Candidate[] {
  return candidate.alternatives.length === 0 ? [candidate] : candidate.alternatives.flatMap(leavesOf);
}

function startsWithOrPattern(candidate: Candidate): boolean {
  return candidate.conditions.at(0)?.kind === 'or';
}

/** Deals with as many candidates from `start` on as one test can sort, and returns the index of the next. */
function testCandidates(
  builder: Builder,
  candidates: readonly Candidate[],
  start: number,
  condition: TestCondition,
  span: Span,
): number {
  const groups = new Map<Outcome, Candidate[]>();
  let next = start;
  for (; next < candidates.length; next++) {
    const candidate = candidates[next];
    const sorted = outcomeOf(condition, candidate.conditions);
    if (!sorted) break;
    const { outcome, settled } = sorted;
    if (settled) {
      const { conditions } = candidate;
      const left =
        conditions.length === 1 ? settled.inner : conditions.filter((other) => other !== settled).concat(settled.inner);
      candidate.conditions = withOrPatternsLast(left);
    }
    const group = groups.get(outcome);
    if (group) group.push(candidate);
    else groups.set(outcome, [candidate]);
  }
  const remainder = builder.newBlock();
  const targets = new Map<Outcome, BlockId>();
  for (const outcome of groups.keys()) targets.set(outcome, builder.newBlock());
  emitTest(builder, condition, targets, remainder, span);
  for (const [outcome, block] of targets) {
    builder.current = block;
    builder.link(matchCandidates(builder, groups.get(outcome) ?? [], span), remainder, span);
  }
  builder.current = remainder;
  return next;
}

/**
 * Puts its alternatives in the place of each leading or-pattern. It stops after a candidate that has more to test, since
 * the rest of that candidate comes before any later one.
 */
function matchOrPatterns(builder: Builder, candidates: readonly Candidate[], start: number, span: Span): number {
  const expanded: Candidate[] = [];
  const parents: Candidate[] = [];
  let next = start;
  while (next < candidates.length) {
    const candidate = candidates[next++];
    const first = candidate.conditions.at(0);
    if (first?.kind !== 'or') {
      expanded.push(candidate);
      continue;
    }
    candidate.conditions = candidate.conditions.slice(1);
    candidate.alternatives = first.alternatives.map((flat) => newCandidate(flat, candidate.hasGuard));
    for (const alternative of candidate.alternatives) expanded.push(alternative);
    parents.push(candidate);
    if (candidate.conditions.length > 0) break;
  }
  const remainder = matchCandidates(builder, expanded, span);
  for (const parent of parents) {
    mergeTrivialAlternatives(builder, parent, span);
    if (parent.conditions.length > 0) matchAfterOrPattern(builder, parent, span);
  }
  builder.current = remainder;
  return next;
}

/** Alternatives that bind nothing can share what follows, unless a guard must run once for each of them. */
function mergeTrivialAlternatives(builder: Builder, candidate: Candidate, span: Span): void {
  const { alternatives } = candidate;
  if (candidate.hasGuard || alternatives.some((inner) => inner.actions.length + inner.alternatives.length > 0)) return;
  candidate.matched = builder.newBlock();
  for (const { matched, rejected } of alternatives) {
    if (matched !== null) builder.link(matched, candidate.matched, span);
    candidate.rejected = rejected;
  }
  candidate.alternatives = [];
}

function matchAfterOrPattern(builder: Builder, candidate: Candidate, span: Span): void {
  const { conditions, hasGuard } = candidate;
  const leaves = leavesOf(candidate);
  const afterLast = leaves[leaves.length - 1].rejected;
  candidate.conditions = [];
  for (const leaf of leaves) {
    // Without a guard, what fails after one alternative fails after all.
    const onFailure = hasGuard ? leaf.rejected : afterLast;
    if (leaf.matched === null || onFailure === null) continue;
    builder.current = leaf.matched;
    leaf.conditions = conditions;
    builder.link(matchCandidates(builder, [leaf], span), onFailure, span);
  }
}
