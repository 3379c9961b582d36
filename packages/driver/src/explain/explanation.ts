/** What `explain` answers, as plain data. */

export interface Explanation {
  readonly query: string;
  /** One, but for a place in generic code, which has one for each instance that the program reaches. */
  readonly cases: readonly ExplainedCase[];
}

/** Lines and columns count from 1. */
export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

export interface ExplainedCase {
  /** As in `Vec<u8>: Show`, `<Vec<u8> as Show>::show` or `abs(i32)`. */
  readonly subject: string;
  /** The instance of the generic function around the place, as in `report::<u8>`. */
  readonly instance: string | null;
  readonly outcome: Outcome;
  /** The winner first, then those that came closest. */
  readonly candidates: readonly Candidate[];
  /** How many further impls, all with headers that do not fit, are left out of `candidates`. */
  readonly omittedCandidates: number;
  /** From the winner up to the definition of the item; just the winner where no item is asked for. */
  readonly walk: readonly WalkStep[];
  /** For an associated type, what it is to each stage; null where it stays opaque there. */
  readonly associatedType: { readonly typeChecking: string | null; readonly trans: string | null } | null;
}

export type Outcome =
  /** An impl, or a member of a function family, is chosen. */
  | 'chosen'
  /** The compiler provides the impl. */
  | 'builtin'
  /** The call goes through the vtable of a `dyn` type. */
  | 'dynamic'
  /** The code is generic, and no instance of it is known. */
  | 'generic'
  /** Several are equally good, or none is left after the lifetime rule. */
  | 'undecided'
  | 'unimplemented';

/** An impl, a member of a function family, or a trait. */
export interface Located {
  /** The same as in the specialization graph. */
  readonly id: string;
  /** With its where-clauses. */
  readonly header: string;
  readonly place: Place;
}

export interface Candidate extends Located {
  readonly verdict:
    | 'chosen'
    | 'tied'
    | 'specialized'
    | 'lowerPriority'
    | 'lifetimeDependent'
    | 'negative'
    | 'incomplete'
    | 'boundFailed'
    | 'headerMismatch';
  /** The verdict in words. */
  readonly reason: string;
}

export interface WalkStep extends Located {
  readonly substitutions: readonly { readonly parameter: string; readonly value: string }[];
  /** Null where this impl leaves the item out, or none is asked for. */
  readonly definition: {
    readonly name: string;
    readonly status: 'default' | 'final' | 'uncallable' | 'provided';
    readonly place: Place;
  } | null;
}
