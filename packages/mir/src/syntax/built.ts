/** MIR as it is first built: what the borrow checker reads, before drops are elaborated. */
import type { Span } from '@whittle/diagnostics/internal';
import type { Ty } from '@whittle/ty/internal';
import type { BindingMode, CapturedPlace, UserType } from '@whittle/typeck/internal';
import type { DefId } from '@whittle/wire/internal';
import type { BasicBlock, Body, Statement } from './body.js';
import type { Local, Place, Projection } from './values.js';

/**
 * A `drop` here means "drop whatever is initialized", and everything that can panic has an unwind edge.
 * The blocks are in reverse postorder.
 */
export interface BuiltBody extends Body<BuiltStatement> {
  readonly owner: BodyOwner;
  readonly localInfo: readonly LocalInfo[];
  /** For a closure, the fields of its first argument. */
  readonly captures: readonly Capture[];
  readonly promoted: readonly BuiltBody[];
  /** The types that statements ascribe, which must be well-formed even where no control reaches them. */
  readonly annotations: readonly UserType[];
  /** The result type that is written on a closure. */
  readonly returnAnnotation: UserType | null;
}

export type BodyOwner = 'fn' | 'constFn' | 'closure' | 'const' | 'static' | 'staticMut';

export type BuiltBlock = BasicBlock<BuiltStatement>;

export type BuiltStatement =
  | Statement
  /** The end of a local's scope. Only locals that can be borrowed have one. */
  | { readonly kind: 'storageDead'; readonly local: Local; readonly span: Span }
  /** Keeps the place's borrows alive. Unless the cause is `mention`, the place must also be initialized. */
  | { readonly kind: 'fakeRead'; readonly place: Place; readonly cause: FakeReadCause; readonly span: Span }
  /** Relates the place's type to a written one. */
  | {
      readonly kind: 'ascribe';
      readonly place: Place;
      readonly userType: UserType;
      readonly variance: AscriptionVariance;
      readonly span: Span;
    };

/** `covariant` makes the place's type a subtype of the written one. */
export type AscriptionVariance = 'covariant' | 'contravariant' | 'invariant';

export type FakeReadCause = 'let' | 'match' | 'guard' | 'index' | 'mention';

export type LocalInfo =
  /** An `argument` has a pattern that is more than a name. An `operand` is used once, and never borrowed. */
  | { readonly role: 'result' | 'argument' | 'temporary' | 'operand'; readonly span: Span }
  /** A guard sees the variables of its arm through shared references. */
  | { readonly role: 'variable' | 'guardReference'; readonly span: Span; readonly variable: Variable }
  | { readonly role: 'staticAddress'; readonly span: Span; readonly def: DefId };

export interface Variable {
  /** The id of its first binding pattern. */
  readonly id: number;
  readonly name: string;
  readonly ty: Ty;
  /** The binding pattern, with its `mut` or `ref`. */
  readonly span: Span;
  readonly nameSpan: Span;
  readonly mutable: boolean;
  readonly mode: BindingMode;
  readonly origin: VariableOrigin;
  /** Whether it is written as `Struct { name }`. */
  readonly isShorthand: boolean;
  /** The written types that cover it, each with the path from that type to the place that is bound. */
  readonly userTypes: readonly UserTypePart[];
}

export interface VariableOrigin {
  readonly kind: 'parameter' | 'let' | 'uninitialized' | 'match';
  /** The expression that is matched, or else the whole pattern. */
  readonly span: Span;
}

export interface UserTypePart {
  readonly userType: UserType;
  readonly projection: readonly Projection[];
}

export interface Capture extends CapturedPlace {
  readonly variable: Variable;
}
