/**
 * Lowers expressions to operands. One that needs a local is scheduled in the innermost scope, so that it is dropped if
 * a later operand panics or jumps away; whoever consumes the operands opens that scope, and then forgets it.
 */
import type { Span } from '@whittle/diagnostics/internal';
import { isCopy, isSized, needsDrop } from '@whittle/solver/internal';
import { Flags, type Ty } from '@whittle/ty/internal';
import type { Variable } from '../syntax/built.js';
import { moveOf, type ConstOperand, type Operand, type Place, type PlaceOperand } from '../syntax/values.js';
import { isPlaceExpr, type ConstExpr, type Expr } from '../thir/tree.js';
import type { Builder } from './builder.js';
import { lowerInto } from './expressions.js';
import { lowerPlace } from './places.js';

/** For an operand that is consumed before anything else happens. */
export function lowerOperand(builder: Builder, expr: Expr): Operand {
  if (expr.kind === 'const') return constOperand(builder, expr);
  if (!isInert(expr)) return lowerHeldOperand(builder, expr);
  return consume(builder, lowerPlace(builder, expr), expr.ty, expr.span);
}

/** For an operand that must keep its value while other code runs. */
export function lowerHeldOperand(builder: Builder, expr: Expr): Operand {
  const isOwning = expr.kind === 'const' && expr.value.kind === 'item' && needsDrop(builder.tcx, builder.env, expr.ty);
  if (expr.kind === 'const' && !isOwning) return constOperand(builder, expr);
  // An unsized argument has no local to go into.
  if (isPlaceExpr(expr) && !isSized(builder.tcx, builder.env, expr.ty))
    return consume(builder, lowerPlace(builder, expr), expr.ty, expr.span);
  const place = builder.newOperand(expr.ty, expr.span);
  lowerInto(builder, place, expr);
  builder.scopes.schedule(place.local, builder.scopes.innermost, false);
  return moveOf(place);
}

/**
 * Evaluates from left to right. A place is used where it stands, without a copy, when neither the program nor the
 * borrow checker could tell: no code runs after it, and it keeps no borrow alive while another operand is read.
 */
export function lowerOperands(builder: Builder, exprs: readonly Expr[]): Operand[] {
  const lastHeld = lastHeldIndex(exprs);
  const operands = new Array<Operand>(exprs.length);
  for (let index = 0; index < exprs.length; index++)
    operands[index] = index <= lastHeld ? lowerHeldOperand(builder, exprs[index]) : lowerOperand(builder, exprs[index]);
  return operands;
}

/** Once one place is copied, so are those before it, which keeps the reads in order. */
function lastHeldIndex(exprs: readonly Expr[]): number {
  let reserved: readonly (Variable | null)[] | null = null;
  for (let index = exprs.length - 1; index >= 0; index--) {
    const expr = exprs[index];
    if (!isInert(expr)) return index;
    if (expr.kind === 'const') continue;
    reserved ??= exprs.some(isTwoPhaseBorrow) ? exprs.filter(isTwoPhaseBorrow).map(rootVariable) : [];
    const isLastAccess = index === exprs.length - 1 && reserved.length === 0;
    if (reserved.includes(rootVariable(expr)) || (!isLastAccess && readsThroughBorrow(expr))) return index;
  }
  return -1;
}

function isTwoPhaseBorrow(expr: Expr): boolean {
  return expr.kind === 'borrow' && expr.borrow === 'twoPhase';
}

/** For the right side of an assignment, which is read before `target` is evaluated and written. */
export function lowerAssignedOperand(builder: Builder, value: Expr, target: Expr): Operand {
  const isDirect = isInert(target) && !readsThroughBorrow(value) && rootVariable(value) !== rootVariable(target);
  return isDirect ? lowerOperand(builder, value) : lowerHeldOperand(builder, value);
}

export function consume(builder: Builder, place: Place, ty: Ty, span: Span): PlaceOperand {
  return { kind: isCopy(builder.tcx, builder.env, ty) ? 'copy' : 'move', place, span };
}

export function constOperand(builder: Builder, { ty, value, span, userType }: ConstExpr): ConstOperand {
  if (value.kind === 'item') builder.requiredConsts.push({ def: value.def, args: value.args, span });
  return { kind: 'const', ty, value, span, userType: userType ?? undefined };
}

/** Whether the expression is a constant or a place that takes no code to find. */
export function isInert(expr: Expr): boolean {
  if (expr.kind === 'field' || expr.kind === 'deref') return expr.operand.kind !== 'const' && isInert(expr.operand);
  return expr.kind === 'const' || expr.kind === 'variable';
}

function rootVariable(expr: Expr): Variable | null {
  if (expr.kind === 'variable') return expr.variable;
  return isPlaceExpr(expr) || expr.kind === 'borrow' ? rootVariable(expr.operand) : null;
}

function readsThroughBorrow(expr: Expr): boolean {
  return expr.kind !== 'variable' && ((rootVariable(expr)?.ty.flags ?? 0) & Flags.erasedRegion) !== 0;
}
