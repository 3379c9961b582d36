/** Lowers an expression so that its value ends up in a given place. */
import { bug, type Span } from '@whittle/diagnostics/internal';
import { needsDrop } from '@whittle/solver/internal';
import { Flags, isUnit } from '@whittle/ty/internal';
import { isVisiblyUninhabited } from '../check/inhabited.js';
import type { BlockId } from '../syntax/body.js';
import { useOf, zeroSizedOperand, type Place } from '../syntax/values.js';
import type { CallExpr, Expr } from '../thir/tree.js';
import { lowerAssign, lowerAssignOp } from './assignments.js';
import { lowerBlock } from './blocks.js';
import type { Builder } from './builder.js';
import { lowerIf, lowerJump, lowerLogical, lowerLoop } from './control-flow.js';
import { lowerMatch } from './matches/statements.js';
import { lowerOperand, lowerOperands } from './operands.js';
import { lowerTemporary } from './places.js';
import { lowerRvalueInto } from './rvalues.js';
import { withTemporaries } from './scopes.js';

/** `destination` is uninitialized, and `expr` cannot name it. It may be null for the types `()` and `!`. */
export function lowerInto(builder: Builder, destination: Place | null, expr: Expr): void {
  switch (expr.kind) {
    case 'block':
    case 'if':
    case 'match':
    case 'loop':
    case 'assign':
    case 'assignOp':
      if (!isUnit(expr.ty)) return lowerCompound(builder, destination, expr);
      lowerCompound(builder, null, expr);
      if (destination) builder.assign(destination, useOf(zeroSizedOperand(expr.ty)), expr.span);
      return;
    case 'break':
    case 'continue':
    case 'return':
      return lowerJump(builder, expr);
    case 'neverToAny':
      lowerInto(builder, null, expr.operand);
      return builder.terminate({ kind: 'unreachable', span: expr.span });
    case 'use':
      return lowerInto(builder, destination, expr.operand);
    case 'scope':
      return withTemporaries(builder, expr.span, () => lowerInto(builder, destination, expr.operand));
    case 'let':
      return bug('a `let` is outside any condition');
    default:
      if (!destination && expr.kind === 'aggregate' && expr.fields.length === 0) return;
      return lowerValue(builder, destination ?? builder.newOperand(expr.ty, expr.span), expr);
  }
}

/** Evaluates `expr`, and drops its value along with its temporaries at the end of `span`. */
export function lowerDiscarded(builder: Builder, expr: Expr, span: Span): void {
  withTemporaries(builder, span, () => {
    if (isUnit(expr.ty) || expr.ty.kind === 'never') lowerInto(builder, null, expr);
    else lowerTemporary(builder, expr);
  });
}

type CompoundExpr = Extract<Expr, { kind: 'block' | 'if' | 'match' | 'loop' | 'assign' | 'assignOp' }>;

function lowerCompound(builder: Builder, destination: Place | null, expr: CompoundExpr): void {
  switch (expr.kind) {
    case 'block':
      return lowerBlock(builder, destination, expr);
    case 'if':
      return lowerIf(builder, destination, expr);
    case 'match':
      return lowerMatch(builder, destination, expr);
    case 'loop':
      return lowerLoop(builder, destination, expr);
    case 'assign':
      return lowerAssign(builder, expr);
    case 'assignOp':
      return lowerAssignOp(builder, expr);
  }
}

export type ValueExpr = Exclude<
  Expr,
  CompoundExpr | { kind: 'break' | 'continue' | 'return' | 'neverToAny' | 'use' | 'scope' | 'let' }
>;

function lowerValue(builder: Builder, destination: Place, expr: ValueExpr): void {
  switch (expr.kind) {
    case 'call':
      return lowerCall(builder, destination, expr);
    case 'logical':
      return lowerLogical(builder, destination, expr);
    case 'ascribe': {
      const { operand, userType, ty, span } = expr;
      const place = builder.newOperand(ty, span);
      lowerInto(builder, place, operand);
      builder.push({ kind: 'ascribe', place, userType, variance: 'invariant', span });
      return builder.assign(destination, useOf({ kind: 'move', place }), span);
    }
    default:
      builder.scopes.enter(expr.span);
      lowerRvalueInto(builder, destination, expr);
      builder.scopes.forget();
  }
}

function lowerCall(builder: Builder, destination: Place, expr: CallExpr): void {
  const { tcx, scopes } = builder;
  scopes.enter(expr.span);
  const isDirect = expr.callee.kind === 'const' && expr.callee.value.kind === 'zeroSized';
  const operands = lowerOperands(builder, isDirect ? expr.args : [expr.callee, ...expr.args]);
  const callee = isDirect ? lowerOperand(builder, expr.callee) : operands[0];
  const args = isDirect ? operands : operands.slice(1);
  // From here on the arguments are the callee's to drop.
  scopes.forget();
  const next = builder.newBlock();
  const target = isVisiblyUninhabited(tcx, expr.ty, builder.source.def) ? null : next;
  const source = { syntax: expr.syntax, span: expr.span };
  const span = expr.callSpan;
  builder.terminate(
    { kind: 'call', callee, args, destination, target, unwind: unwindFrom(builder, expr), span, source },
    next,
  );
}

/**
 * In a shared cleanup block, a moved argument may still be there from another path, and seem to keep its borrows. A
 * block of this call's own lets the borrow checker see them end.
 */
function unwindFrom(builder: Builder, { args, span }: CallExpr): BlockId {
  const shared = builder.scopes.unwind();
  if (!args.some(({ ty }) => ty.flags & Flags.erasedRegion && needsDrop(builder.tcx, builder.env, ty))) return shared;
  const own = builder.newBlock(true);
  const { local } = builder.newOperand(builder.tcx.types.unit, span);
  builder.blocks[own].statements = [{ kind: 'storageDead', local, span }];
  builder.link(own, shared, span);
  return own;
}
