/** Lowers the constructs that match patterns: `match`, `let`, `if let` and parameters. */
import type { Span } from '@whittle/diagnostics/internal';
import type { BlockId } from '../../syntax/body.js';
import type { Place } from '../../syntax/values.js';
import { isPlaceExpr, type Arm, type Expr, type MatchExpr, type Pattern } from '../../thir/tree.js';
import { forEachBinding } from '../../thir/visit.js';
import type { Builder } from '../builder.js';
import { lowerBranch } from '../control-flow.js';
import { lowerLazyPlace, resolvePlace } from '../places.js';
import { promoteScrutinee } from '../promotion.js';
import type { Exit, Scope } from '../scopes.js';
import { bindAll, bindAndGuard, testedPlaces, type Leaf, type TestedPlace } from './bindings.js';
import { flattenPattern, newCandidate, type Action, type Candidate } from './candidates.js';
import { matchCandidates } from './decision-tree.js';

export interface Scrutinee {
  /** It may be lazy. */
  readonly place: Place;
  readonly span: Span;
}

export function lowerScrutinee(builder: Builder, expr: Expr, patterns: readonly Pattern[]): Scrutinee {
  const { span } = expr;
  const place = lowerLazyPlace(builder, promoteScrutinee(builder, expr, patterns));
  const mentioned = isPlaceExpr(expr) ? resolvePlace(builder, place) : null;
  if (mentioned) builder.push({ kind: 'fakeRead', place: mentioned, cause: 'mention', span });
  return { place, span };
}

export function lowerMatch(builder: Builder, destination: Place | null, expr: MatchExpr): void {
  const scrutinee = lowerScrutinee(
    builder,
    expr.scrutinee,
    expr.arms.map(({ pattern }) => pattern),
  );
  const candidates = expr.arms.map(({ pattern, guard }) =>
    newCandidate(flattenPattern(builder, scrutinee.place, pattern), guard !== null),
  );
  const tested = expr.arms.some(({ guard }) => guard) ? testedPlaces(builder, candidates) : [];
  matchCandidates(builder, candidates, scrutinee.span);
  endExhaustive(builder, scrutinee, expr.arms.length === 0);
  const leaves = candidates.map((candidate) => leavesWithActions(candidate, []));
  let next: BlockId | null = null;
  for (let index = leaves.length - 1; index >= 0 && expr.source === 'match'; index--)
    next = addImaginaryEdges(builder, leaves[index], next, scrutinee.span);
  const join = builder.newBlock();
  expr.arms.forEach((arm, index) => {
    lowerArm(builder, destination, arm, leaves[index], tested, scrutinee.span);
    builder.goto(join, arm.span);
  });
  builder.current = join;
}

export function bindIrrefutable(builder: Builder, scrutinee: Scrutinee, pattern: Pattern): void {
  const candidate = newCandidate(flattenPattern(builder, scrutinee.place, pattern), false);
  if (candidate.conditions.length === 0) return bindAll(builder, candidate.actions);
  matchCandidates(builder, [candidate], scrutinee.span);
  endExhaustive(builder, scrutinee, false);
  bindLeaves(builder, leavesWithActions(candidate, []), pattern.span);
}

/** Goes on with the variables bound, and leaves through `onFailure` if the pattern does not match. */
export function bindOrExit(builder: Builder, scrutinee: Scrutinee, pattern: Pattern, onFailure: Exit): void {
  const candidate = newCandidate(flattenPattern(builder, scrutinee.place, pattern), false);
  const failed = matchCandidates(builder, [candidate], scrutinee.span);
  builder.link(failed, builder.scopes.blockFor(onFailure), pattern.span);
  const leaves = leavesWithActions(candidate, []);
  addImaginaryEdges(builder, leaves, failed, scrutinee.span);
  bindLeaves(builder, leaves, pattern.span);
}

export function scheduleVariables(builder: Builder, pattern: Pattern, scope: Scope): void {
  forEachBinding(pattern, ({ variable }) => builder.scopes.schedule(builder.localOf(variable), scope, true));
}

/** No value gets here. A `match` without arms still needs its scrutinee to be initialized. */
function endExhaustive(builder: Builder, { place, span }: Scrutinee, readsScrutinee: boolean): void {
  const resolved = readsScrutinee ? resolvePlace(builder, place) : null;
  if (resolved) builder.push({ kind: 'fakeRead', place: resolved, cause: 'match', span });
  builder.terminate({ kind: 'unreachable', span });
}

function leavesWithActions(candidate: Candidate, outer: readonly Action[]): Leaf[] {
  const actions = outer.length === 0 ? candidate.actions : [...candidate.actions, ...outer];
  const { alternatives, matched, rejected } = candidate;
  if (alternatives.length > 0) return alternatives.flatMap((alternative) => leavesWithActions(alternative, actions));
  return matched === null || rejected === null ? [] : [{ matched, rejected, actions }];
}

/**
 * Lets the borrow checker believe that any later arm could be taken instead of this one, or after its guard, so that
 * what it accepts does not depend on how clever the decision tree is. Gives the block where the first leaf starts.
 */
function addImaginaryEdges(builder: Builder, leaves: Leaf[], afterLast: BlockId | null, span: Span): BlockId | null {
  let next = afterLast;
  for (let index = leaves.length - 1; index >= 0; index--) {
    const leaf = leaves[index];
    const { matched, rejected } = leaf;
    if (next !== null) {
      builder.link(matched, (leaf.matched = builder.newBlock()), span, next);
      builder.link((leaf.rejected = builder.newBlock()), rejected, span, next);
    }
    next = matched;
  }
  return next;
}

function bindLeaves(builder: Builder, leaves: readonly Leaf[], span: Span): void {
  if (leaves.length === 1) {
    builder.current = leaves[0].matched;
    return bindAll(builder, leaves[0].actions);
  }
  const bound = builder.newBlock();
  for (const { matched, actions } of leaves) {
    builder.current = matched;
    bindAll(builder, actions);
    builder.goto(bound, span);
  }
}

function lowerArm(
  builder: Builder,
  destination: Place | null,
  { pattern, guard, body, span }: Arm,
  leaves: readonly Leaf[],
  tested: readonly TestedPlace[],
  scrutineeSpan: Span,
): void {
  const { scopes, temporaryScope } = builder;
  const outside = scopes.innermost;
  const scope = scopes.enter(span);
  scheduleVariables(builder, pattern, scope);
  if (guard) {
    const entered = builder.newBlock();
    builder.temporaryScope = scope;
    for (const { matched, rejected, actions } of leaves) {
      builder.current = matched;
      bindAndGuard(builder, actions, { guard, tested, scrutineeSpan, onFalse: { scope: outside, block: rejected } });
      builder.goto(entered, span);
    }
    builder.temporaryScope = temporaryScope;
  } else {
    bindLeaves(builder, leaves, span);
  }
  lowerBranch(builder, destination, body);
  scopes.leave();
}
