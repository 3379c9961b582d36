/** Lowers conditions, `if`, loops and jumps. */
import { bug } from '@whittle/diagnostics/internal';
import { branchOn } from '../syntax/body.js';
import { localPlace, RETURN_LOCAL, scalarOperand, useOf, zeroSizedOperand, type Place } from '../syntax/values.js';
import type { Expr, IfExpr, LogicalExpr, LoopExpr } from '../thir/tree.js';
import type { Builder } from './builder.js';
import { lowerInto } from './expressions.js';
import { bindOrExit, lowerScrutinee, scheduleVariables } from './matches/statements.js';
import { lowerOperand } from './operands.js';
import { withTemporaries, type Exit } from './scopes.js';

/**
 * Goes on where `condition` holds, with the variables of its `let`s in the innermost scope, and otherwise leaves
 * through `onFalse`. Each operand that is not a `let` drops its temporaries before the branch.
 */
export function lowerCondition(builder: Builder, condition: Expr, onFalse: Exit): void {
  const { scopes } = builder;
  const { span } = condition;
  if (condition.kind === 'let') {
    bindOrExit(builder, lowerScrutinee(builder, condition.value, [condition.pattern]), condition.pattern, onFalse);
    scheduleVariables(builder, condition.pattern, scopes.innermost);
  } else if (condition.kind === 'logical' && condition.op === 'and') {
    lowerCondition(builder, condition.left, onFalse);
    lowerCondition(builder, condition.right, onFalse);
  } else if (condition.kind === 'logical') {
    const [onLeftFalse, onTrue] = [scopes.newExit(), builder.newBlock()];
    lowerCondition(builder, condition.left, onLeftFalse);
    builder.goto(onTrue, span, onLeftFalse.block);
    lowerCondition(builder, condition.right, onFalse);
    builder.goto(onTrue, span);
  } else if (condition.kind === 'unary' && condition.op === 'not') {
    const onInnerFalse = scopes.newExit();
    lowerCondition(builder, condition.operand, onInnerFalse);
    builder.goto(scopes.blockFor(onFalse), span, onInnerFalse.block);
  } else {
    const operand = withTemporaries(builder, span, () => lowerOperand(builder, condition));
    const onTrue = builder.newBlock();
    builder.terminate(branchOn(operand, onTrue, scopes.blockFor(onFalse), span), onTrue);
  }
}

export function lowerIf(builder: Builder, destination: Place | null, expr: IfExpr): void {
  const { scopes, temporaryScope } = builder;
  const onFalse = scopes.newExit();
  const scope = scopes.enter(expr.then.span);
  if (expr.rescopes) builder.temporaryScope = scope;
  lowerCondition(builder, expr.condition, onFalse);
  builder.temporaryScope = temporaryScope;
  lowerBranch(builder, destination, expr.then);
  scopes.leave();
  const join = builder.newBlock();
  builder.goto(join, expr.span, onFalse.block);
  if (expr.else) lowerBranch(builder, destination, expr.else);
  builder.goto(join, expr.span);
}

export function lowerLogical(builder: Builder, destination: Place, { op, left, right, ty, span }: LogicalExpr): void {
  const [onFalse, onTrue, join] = [builder.scopes.newExit(), builder.newBlock(), builder.newBlock()];
  const [undecided, decided] = op === 'and' ? [onTrue, onFalse.block] : [onFalse.block, onTrue];
  lowerCondition(builder, left, onFalse);
  builder.goto(onTrue, span, decided);
  builder.assign(destination, useOf(scalarOperand(ty, op === 'and' ? 0n : 1n)), span);
  builder.goto(join, span, undecided);
  lowerBranch(builder, destination, right);
  builder.goto(join, span);
}

export function lowerLoop(builder: Builder, destination: Place | null, { id, body, span }: LoopExpr): void {
  const { scopes } = builder;
  const [onBreak, onContinue, start] = [scopes.newExit(), scopes.newExit(), builder.newBlock()];
  (builder.breakables ??= new Map()).set(id, { onBreak, onContinue, destination });
  builder.goto(onContinue.block, span);
  // The borrow checker must see a way out of a loop that has none.
  builder.terminate({ kind: 'goto', target: start, imaginary: scopes.unwind(), span }, start);
  lowerBranch(builder, null, body);
  builder.goto(onContinue.block, span, onBreak.block);
}

export function lowerJump(builder: Builder, expr: Extract<Expr, { kind: 'break' | 'continue' | 'return' }>): void {
  let exit: Exit;
  if (expr.kind === 'continue') {
    exit = builder.breakable(expr.target).onContinue ?? bug('a `continue` names a block');
  } else {
    const { onBreak, destination } =
      expr.kind === 'break'
        ? builder.breakable(expr.target)
        : { onBreak: builder.onReturn, destination: localPlace(RETURN_LOCAL) };
    exit = onBreak;
    if (expr.value) lowerInto(builder, destination, expr.value);
    else if (destination) builder.assign(destination, useOf(zeroSizedOperand(builder.tcx.types.unit)), expr.span);
  }
  builder.goto(builder.scopes.blockFor(exit), expr.span, builder.newBlock());
}

/** For code that may run never or often, whose temporaries therefore end with it. */
export function lowerBranch(builder: Builder, destination: Place | null, expr: Expr): void {
  withTemporaries(builder, expr.span, () => lowerInto(builder, destination, expr));
}
