/** Assembles a body of final MIR by hand, for shims, constructors and drop glue. */
import type { Span } from '@whittle/diagnostics/internal';
import type { Ty } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import { branchOn, gotoBlock, type BlockId, type Body, type Statement, type Terminator, type Unwind } from './body.js';
import { inReversePostorder } from './graph.js';
import { localPlace, type Operand, type Place, type Rvalue } from './values.js';

/** It starts with `START_BLOCK`. A block that is never terminated is unreachable. */
export class BodyBuilder {
  readonly locals: Ty[];
  private readonly argumentCount: number;
  private readonly blocks: { statements: Statement[]; terminator: Terminator; isCleanup: boolean }[] = [];

  constructor(
    private readonly def: DefId,
    readonly span: Span,
    inputs: readonly Ty[],
    output: Ty,
  ) {
    this.locals = [output, ...inputs];
    this.argumentCount = inputs.length;
    this.newBlock();
  }

  newTemporary(ty: Ty): Place {
    return localPlace(this.locals.push(ty) - 1);
  }

  newBlock(isCleanup = false): BlockId {
    return this.blocks.push({ statements: [], terminator: { kind: 'unreachable', span: this.span }, isCleanup }) - 1;
  }

  assign(block: BlockId, place: Place, rvalue: Rvalue): void {
    this.blocks[block].statements.push({ kind: 'assign', place, rvalue, span: this.span });
  }

  terminate(block: BlockId, terminator: Terminator): void {
    this.blocks[block].terminator = terminator;
  }

  goto(block: BlockId, target: BlockId): void {
    this.terminate(block, gotoBlock(target, this.span));
  }

  branch(block: BlockId, condition: Operand, ifTrue: BlockId, ifFalse: BlockId): void {
    this.terminate(block, branchOn(condition, ifTrue, ifFalse, this.span));
  }

  /** Ends `block` by returning or, if it is a cleanup block, by going on unwinding. */
  exit(block: BlockId): void {
    this.terminate(block, { kind: this.blocks[block].isCleanup ? 'resume' : 'return', span: this.span });
  }

  /** Ends `block` with a call, and returns the block that follows it. */
  call(block: BlockId, callee: Operand, args: readonly Operand[], destination: Place, unwind: Unwind = null): BlockId {
    const target = this.newBlock(this.blocks[block].isCleanup);
    this.terminate(block, { kind: 'call', callee, args, destination, target, unwind, span: this.span });
    return target;
  }

  /** Ends `block` with a drop, and returns the block that follows it. */
  drop(block: BlockId, place: Place, unwind: Unwind = null): BlockId {
    const target = this.newBlock(this.blocks[block].isCleanup);
    this.terminate(block, { kind: 'drop', place, target, unwind, span: this.span });
    return target;
  }

  finish(): Body {
    const { def, span, locals, argumentCount } = this;
    const blocks = inReversePostorder(this.blocks);
    return { def, span, locals, argumentCount, blocks, promoted: [], requiredConsts: [] };
  }
}
