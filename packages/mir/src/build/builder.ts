/** A body under construction: its locals, its blocks, and the block that code is being added to. */
import { bug, type Span } from '@whittle/diagnostics/internal';
import type { ParamEnv, Ty, TyCtxt } from '@whittle/ty/internal';
import type { UserType } from '@whittle/typeck/internal';
import { gotoBlock, type BlockId, type Terminator } from '../syntax/body.js';
import type { BuiltBody, BuiltStatement, LocalInfo, Variable } from '../syntax/built.js';
import { localPlace, type Local, type Place, type RequiredConst, type Rvalue } from '../syntax/values.js';
import type { TypedBody } from '../thir/tree.js';
import { Scopes, type Exit, type Scope } from './scopes.js';

export interface OpenBlock {
  statements: BuiltStatement[];
  terminator: Terminator;
  readonly isCleanup: boolean;
}

/** A loop or a labelled block. */
export interface Breakable {
  readonly onBreak: Exit;
  readonly onContinue: Exit | null;
  readonly destination: Place | null;
}

/** Shared by all blocks until they get a statement, and never changed. */
const NO_STATEMENTS: BuiltStatement[] = [];

export class Builder {
  readonly env: ParamEnv;
  readonly locals: Ty[] = [];
  readonly localInfo: LocalInfo[] = [];
  readonly blocks: OpenBlock[] = [];
  readonly promoted: BuiltBody[] = [];
  readonly annotations: UserType[] = [];
  readonly requiredConsts: RequiredConst[] = [];
  readonly scopes: Scopes = new Scopes(this);
  /** The local of each variable, by its id. Those that a closure captures have none. */
  readonly variables: (Local | undefined)[] = [];
  /** Inside a guard, the references through which it sees the variables of its arm. */
  guardReferences: Map<number, Local> | null = null;
  /** By the id of the expression. */
  breakables: Map<number, Breakable> | null = null;
  readonly onReturn: Exit;
  current: BlockId;
  /** Where temporaries are dropped. Null, which means never, is for the values of constants. */
  temporaryScope: Scope | null = null;
  extendedScope: Scope | null = null;
  /** Whether the code from here on may be skipped. */
  hasBranched = false;
  private readonly unterminated: Terminator;

  constructor(
    readonly tcx: TyCtxt,
    readonly source: TypedBody,
    readonly isPromoted: boolean,
    readonly checksOverflow: boolean,
  ) {
    this.env = tcx.paramEnvOf(source.def);
    this.unterminated = { kind: 'unreachable', span: source.span };
    this.current = this.newBlock();
    this.onReturn = this.scopes.newExit();
    this.newLocal(source.returnTy, { role: 'result', span: source.span });
  }

  newLocal(ty: Ty, info: LocalInfo): Local {
    this.localInfo.push(info);
    return this.locals.push(ty) - 1;
  }

  /** A local that is never borrowed, and so needs no scope. */
  newOperand(ty: Ty, span: Span): Place {
    return localPlace(this.newLocal(ty, { role: 'operand', span }));
  }

  /** Declares the variable the first time. */
  localOf(variable: Variable): Local {
    let local = this.variables[variable.id];
    if (local === undefined) {
      local = this.newLocal(variable.ty, { role: 'variable', span: variable.span, variable });
      this.variables[variable.id] = local;
    }
    return local;
  }

  newBlock(isCleanup = false): BlockId {
    return this.blocks.push({ statements: NO_STATEMENTS, terminator: this.unterminated, isCleanup }) - 1;
  }

  push(statement: BuiltStatement): void {
    if (statement.kind === 'ascribe') this.annotations.push(statement.userType);
    const block = this.blocks[this.current];
    if (block.statements === NO_STATEMENTS) block.statements = [statement];
    else block.statements.push(statement);
  }

  assign(place: Place, rvalue: Rvalue, span: Span): void {
    this.push({ kind: 'assign', place, rvalue, span });
  }

  /** Computes `rvalue` into a fresh local. */
  compute(ty: Ty, rvalue: Rvalue, span: Span): Place {
    const place = this.newOperand(ty, span);
    this.assign(place, rvalue, span);
    return place;
  }

  /** Ends the current block, and goes on in `next`, which by default nothing leads to. */
  terminate(terminator: Terminator, next: BlockId = this.newBlock()): void {
    if (terminator.kind === 'switch' || terminator.kind === 'switchVariant') this.hasBranched = true;
    this.blocks[this.current].terminator = terminator;
    this.current = next;
  }

  /** Jumps to `target`, and goes on in `next`. */
  goto(target: BlockId, span: Span, next: BlockId = target): void {
    this.terminate(gotoBlock(target, span), next);
  }

  /** Ends a block other than the current one with a jump. */
  link(block: BlockId, target: BlockId, span: Span, imaginary: BlockId | null = null): void {
    this.blocks[block].terminator = { kind: 'goto', target, imaginary, span };
  }

  breakable(id: number): Breakable {
    return this.breakables?.get(id) ?? bug('a `break` has no target');
  }
}
