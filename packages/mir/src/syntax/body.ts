/** A MIR body: a control-flow graph of statements and terminators. It is plain data, stored as it is in libraries. */
import type { Span } from '@whittle/diagnostics/internal';
import type { Ty } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import type { ArithmeticOp, Local, Operand, Place, RequiredConst, Rvalue } from './values.js';

/** Indexes `Body.blocks`. */
export type BlockId = number;

export const START_BLOCK: BlockId = 0;

/**
 * Final MIR has only assignments, and no regions but erased and bound ones. Its graph is reducible, all its blocks are
 * reachable, and they are in reverse postorder: an edge to a block that is not later is the back edge of a loop.
 */
export interface Body<S = Statement> {
  readonly def: DefId;
  readonly span: Span;
  /**
   * The type of each local: the result, then the arguments, then variables and temporaries. A closure takes itself
   * (by value, `&mut` or `&`, as its kind says) and then each of its parameters. An `extern "rust-call"` function
   * takes its tuple as one ordinary argument.
   */
  readonly locals: readonly Ty[];
  readonly argumentCount: number;
  readonly blocks: readonly BasicBlock<S>[];
  /** The computations of the constants behind borrows like `&[1, 2]`. Each returns a reference to one of its locals. */
  readonly promoted: readonly Body<S>[];
  readonly requiredConsts: readonly RequiredConst[];
}

export interface BasicBlock<S = Statement> {
  readonly statements: readonly S[];
  readonly terminator: Terminator;
  /** Whether the block runs during unwinding. A panic that escapes from one aborts the program. */
  readonly isCleanup: boolean;
}

/** A place of type `()` may be read or returned without ever having been assigned. */
export interface Statement {
  readonly kind: 'assign';
  readonly place: Place;
  readonly rvalue: Rvalue;
  readonly span: Span;
  /** Where the statement captures a place for a closure. */
  readonly capture?: CaptureSite;
}

export interface CaptureSite {
  readonly closure: DefId;
  /** The use inside the closure that decided how the place is captured, and the one that decided which place. */
  readonly kindSpan: Span;
  readonly pathSpan: Span;
}

/** The cleanup block that a panic goes to, or null where this frame has nothing to clean up. */
export type Unwind = BlockId | null;

export type Terminator =
  | GotoTerminator
  | SwitchTerminator
  | SwitchVariantTerminator
  | CallTerminator
  | DropTerminator
  | CheckedTerminator
  | BoundsCheckTerminator
  /** `resume` ends a cleanup chain, and goes on unwinding in the caller. */
  | { readonly kind: 'return' | 'resume' | 'unreachable'; readonly span: Span };

export interface GotoTerminator {
  readonly kind: 'goto';
  readonly target: BlockId;
  /** Where the borrow checker must believe that control could also go. Always null in final MIR. */
  readonly imaginary: BlockId | null;
  readonly span: Span;
}

/** Branches on an integer, `bool` or `char`. The values are distinct, and unsigned bits like those of a scalar. */
export interface SwitchTerminator {
  readonly kind: 'switch';
  readonly operand: Operand;
  readonly values: readonly bigint[];
  readonly targets: readonly BlockId[];
  readonly otherwise: BlockId;
  readonly span: Span;
}

/** Branches on the index (not the discriminant) of the variant that an enum holds. */
export interface SwitchVariantTerminator {
  readonly kind: 'switchVariant';
  readonly place: Place;
  readonly variants: readonly number[];
  readonly targets: readonly BlockId[];
  readonly otherwise: BlockId;
  readonly span: Span;
}

/** The destination overlaps no argument, and may be written before the callee returns. */
export interface CallTerminator {
  readonly kind: 'call';
  /** A function item (also an intrinsic or a trait's method) or a function pointer. */
  readonly callee: Operand;
  readonly args: readonly Operand[];
  readonly destination: Place;
  /** Null where the callee never returns. */
  readonly target: BlockId | null;
  readonly unwind: Unwind;
  /** What `Location::caller()` reports: for a method call, from the method's name on. */
  readonly span: Span;
  readonly source?: CallSource;
}

/** How a call was written. */
export interface CallSource {
  readonly syntax: 'call' | 'method' | 'operator' | 'deref' | 'index' | 'callable';
  /** The whole expression. */
  readonly span: Span;
}

/** In final MIR the place is always initialized. Its type may turn out to need no drop once it is instantiated. */
export interface DropTerminator {
  readonly kind: 'drop';
  readonly place: Place;
  /** Whether it makes room for an assignment. */
  readonly isReplace?: boolean;
  readonly target: BlockId;
  readonly unwind: Unwind;
  readonly span: Span;
}

/**
 * Integer arithmetic that can panic. `div` and `rem` always check for zero and for `MIN / -1`. The others check for
 * overflow (a shift, its amount) in constants and in programs with overflow checks, and otherwise wrap.
 */
export interface CheckedTerminator {
  readonly kind: 'checked';
  /** `neg` is `0 - right` with a message of its own; its `left` is that zero. */
  readonly op: ArithmeticOp | 'neg';
  readonly left: Operand;
  readonly right: Operand;
  /** Written only after the operands are read and the check has passed. */
  readonly destination: Place;
  readonly target: BlockId;
  readonly unwind: Unwind;
  readonly span: Span;
}

/** Panics unless `index < length`. */
export interface BoundsCheckTerminator {
  readonly kind: 'boundsCheck';
  readonly index: Operand;
  readonly length: Operand;
  readonly target: BlockId;
  readonly unwind: Unwind;
  readonly span: Span;
}

export function isArgument(body: Body<unknown>, local: Local): boolean {
  return local >= 1 && local <= body.argumentCount;
}

export function gotoBlock(target: BlockId, span: Span): GotoTerminator {
  return { kind: 'goto', target, imaginary: null, span };
}

/** Branches on a `bool`. */
export function branchOn(operand: Operand, ifTrue: BlockId, ifFalse: BlockId, span: Span): SwitchTerminator {
  return { kind: 'switch', operand, values: [0n], targets: [ifFalse], otherwise: ifTrue, span };
}
