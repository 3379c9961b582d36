/** Obligations: predicates that must be proved, each with the reason why. */
import type { Span } from '@whittle/diagnostics/internal';
import type { ParamEnv, Predicate, TraitPredicate, Ty } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';

export interface Obligation<P extends Predicate = Predicate> {
  readonly cause: Cause;
  readonly env: ParamEnv;
  readonly predicate: P;
  /** How many goals lie between this one and the one that the program asked for. */
  readonly depth: number;
}

export type TraitObligation = Obligation<TraitPredicate>;

/** `span` is where a failure is reported. */
export interface Cause {
  readonly span: Span;
  /** The item whose signature or body needs the proof; a missing bound is suggested there. */
  readonly owner: DefId | null;
  readonly code: CauseCode;
}

export type CauseCode =
  | { readonly kind: 'misc' }
  /** A bound of `item`, written at `boundSpan`: "required by a bound in `item`". */
  | { readonly kind: 'whereClause'; readonly item: DefId; readonly boundSpan: Span }
  /** Any other rule of the language, as a note: "all local variables must have a statically known size". */
  | { readonly kind: 'rule'; readonly note: string }
  /** An operator; an unmet bound reads "no implementation for `lhs op rhs`". */
  | { readonly kind: 'operator'; readonly operator: string; readonly rhs: Ty | null }
  /** A where-clause of an impl's item, checked against the trait's item: a failure is E0276. */
  | { readonly kind: 'compareImplItem'; readonly implItem: DefId; readonly traitItem: DefId }
  /** What the reference type `ty` points to must outlive it: a failure between regions is E0491. */
  | { readonly kind: 'referent'; readonly ty: Ty }
  /** The region of the `dyn` type `ty` must be one that its traits allow. */
  | { readonly kind: 'objectBound'; readonly ty: Ty }
  /** Marks the well-formedness goal of a `dyn` type whose trait is not dyn compatible. */
  | { readonly kind: 'dynCompatible'; readonly trait: DefId }
  /** An edge of the proof tree: `parent` holds by `impl`, or by a built-in rule, if this goal does. */
  | {
      readonly kind: 'derived';
      readonly parent: Obligation;
      readonly impl: DefId | null;
      readonly boundSpan: Span | null;
    };

/** Where goals come from, and where new ones go. A `Fulfillment` gives one with `at(cause, env)`. */
export interface GoalSite {
  readonly cause: Cause;
  readonly env: ParamEnv;
  readonly depth: number;
  readonly out: Obligation[];
}

const MISC: CauseCode = { kind: 'misc' };

export function makeCause(span: Span, owner: DefId | null = null, code: CauseCode = MISC): Cause {
  return { span, owner, code };
}

export function makeObligation<P extends Predicate>(
  cause: Cause,
  env: ParamEnv,
  predicate: P,
  depth = 0,
): Obligation<P> {
  return { cause, env, predicate, depth };
}

/** The cause of a goal that the proof of `parent` needs. */
export function derivedCause(parent: Obligation, impl: DefId | null = null, boundSpan: Span | null = null): Cause {
  return { span: parent.cause.span, owner: parent.cause.owner, code: { kind: 'derived', parent, impl, boundSpan } };
}

/** The obligation that the program asked for, at the root of the proof tree that holds `obligation`. */
export function rootObligation(obligation: Obligation): Obligation {
  let root = obligation;
  while (root.cause.code.kind === 'derived') root = root.cause.code.parent;
  return root;
}

export function withPredicate<P extends Predicate>(
  { cause, env, depth }: Omit<GoalSite, 'out'>,
  predicate: P,
): Obligation<P> {
  return { cause, env, predicate, depth };
}

export function goalSite(cause: Cause, env: ParamEnv, out: Obligation[] = []): GoalSite {
  return { cause, env, depth: 0, out };
}

/** The site of the goals that `parent` needs in order to hold by `impl`, or by a built-in rule. */
export function derivedSite(
  parent: Obligation,
  out: Obligation[],
  impl: DefId | null = null,
  boundSpan: Span | null = null,
): GoalSite {
  return { cause: derivedCause(parent, impl, boundSpan), env: parent.env, depth: parent.depth + 1, out };
}

/** A site one level below `parent` whose goals are blamed on the same cause. */
export function nestedSite({ cause, env, depth }: Omit<GoalSite, 'out'>, out: Obligation[]): GoalSite {
  return { cause, env, depth: depth + 1, out };
}

export function pushGoal(site: GoalSite, predicate: Predicate): void {
  site.out.push(withPredicate(site, predicate));
}
