/** Obligations: predicates that must be proved, each with the reason why. */
import type { Span } from '@whittle/diagnostics/internal';
import type { ParamEnv, Predicate, Ty } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';

export interface Obligation {
  readonly cause: Cause;
  readonly env: ParamEnv;
  readonly predicate: Predicate;
  /** How many goals lie between this one and the one that the program asked for. */
  readonly depth: number;
}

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
  /** An edge of the proof tree: `parent` holds by `impl`, or by a built-in rule, if this goal does. */
  | {
      readonly kind: 'derived';
      readonly parent: Obligation;
      readonly impl: DefId | null;
      readonly boundSpan: Span | null;
    };

const MISC: CauseCode = { kind: 'misc' };

export function makeCause(span: Span, owner: DefId | null = null, code: CauseCode = MISC): Cause {
  return { span, owner, code };
}

export function makeObligation(cause: Cause, env: ParamEnv, predicate: Predicate, depth = 0): Obligation {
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
