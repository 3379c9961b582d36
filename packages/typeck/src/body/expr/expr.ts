/** Checks an expression: sends each kind to its rule, and records the type. */
import { unreachable } from '@whittle/diagnostics/internal';
import type * as hir from '@whittle/hir/internal';
import type { Ty } from '@whittle/ty/internal';
import { checkCall } from '../calls/call.js';
import { checkClosure } from '../closure/closure.js';
import type { FnCtxt } from '../context.js';
import { reportExprMismatch } from '../errors/mismatch.js';
import { applyAdjustments, isSyntacticPlace, makePlaceMutable } from '../infer/adjust.js';
import { demandCoerce } from '../infer/demand.js';
import type { Expectation } from '../infer/expectation.js';
import { checkMethodCall } from '../method/call.js';
import { checkPathValue } from '../paths/value.js';
import { checkArray, checkRepeat, checkTuple } from './aggregates.js';
import { checkAssign, checkBorrow, checkDeref, checkIndex } from './places.js';
import { checkBlock } from './block.js';
import { checkIf, checkLetCondition, checkMatch } from './branches.js';
import { checkCast } from './cast.js';
import { inSequence, warnIfUnreachable } from './divergence.js';
import { checkField, checkOffsetOf } from './field.js';
import { checkConstBlock } from './function.js';
import { checkBreak, checkContinue, checkLoop, checkReturn } from './jumps.js';
import { checkLiteral } from './literal.js';
import { checkAssignOp, checkBinary, checkUnary } from './operators.js';
import { checkStructLiteral } from './struct-literal.js';

/** Gives the type of `expr` before any coercion. `expected` only guides inference: the caller enforces it. */
export function checkExpr(fcx: FnCtxt, expr: hir.Expr, expected: Expectation = null): Ty {
  const ty = checkWithoutReading(fcx, expr, expected);
  if (ty.kind === 'never') fcx.divergence ??= expr.span;
  return ty;
}

/** For an expression that may be a place which is named but not read, so that its type being `!` proves nothing. */
export function checkPlace(fcx: FnCtxt, expr: hir.Expr, mutable: boolean, expected: Expectation = null): Ty {
  const ty = isSyntacticPlace(fcx, expr) ? checkWithoutReading(fcx, expr, expected) : checkExpr(fcx, expr, expected);
  if (mutable) makePlaceMutable(fcx, expr);
  return ty;
}

export function checkCoercible(fcx: FnCtxt, expr: hir.Expr, expected: Ty): Ty {
  return demandCoerce(fcx, expr, checkExpr(fcx, expr, expected), expected);
}

/** Allows no coercion but that of `!`. */
export function checkHasType(fcx: FnCtxt, expr: hir.Expr, expected: Ty): Ty {
  const found = checkExpr(fcx, expr, expected);
  if (found.kind === 'never') {
    applyAdjustments(fcx, expr, [{ step: { kind: 'neverToAny' }, target: expected }]);
    return expected;
  }
  const error = found === expected ? null : fcx.infcx.sub(fcx.site(expr.span), found, expected);
  if (error) reportExprMismatch(fcx, expr, { expected, found, error });
  return found;
}

/** Takes a value that nothing is expected of, as an initializer without a type does: `!` becomes a variable. */
export function checkValue(fcx: FnCtxt, expr: hir.Expr): Ty {
  const ty = checkExpr(fcx, expr);
  return ty.kind === 'never' ? demandCoerce(fcx, expr, ty, fcx.newVar(expr.span)) : ty;
}

function checkWithoutReading(fcx: FnCtxt, expr: hir.Expr, expected: Expectation): Ty {
  if (fcx.divergence !== null) warnIfUnreachable(fcx, expr.span, 'expression');
  const before = fcx.divergence;
  fcx.divergence = null;
  const ty = fcx.resolve(checkExprKind(fcx, expr, expected));
  if (fcx.divergence !== null) warnIfOperandDiverges(fcx, expr);
  fcx.divergence = inSequence(before, fcx.divergence);
  return fcx.writeType(expr.id, ty);
}

function warnIfOperandDiverges(fcx: FnCtxt, expr: hir.Expr): void {
  switch (expr.kind) {
    case 'block':
    case 'if':
    case 'let':
    case 'loop':
    case 'match':
    case 'dropTemps':
      return;
    case 'call':
      return warnIfUnreachable(fcx, expr.callee.span, 'call');
    case 'methodCall':
      return warnIfUnreachable(fcx, expr.segment.span, 'call');
    default:
      return warnIfUnreachable(fcx, expr.span, 'expression');
  }
}

function checkExprKind(fcx: FnCtxt, expr: hir.Expr, expected: Expectation): Ty {
  switch (expr.kind) {
    case 'literal':
      return checkLiteral(fcx, expr.literal, expected);
    case 'path':
      return checkPathValue(fcx, expr);
    case 'array':
      return checkArray(fcx, expr, expected);
    case 'repeat':
      return checkRepeat(fcx, expr, expected);
    case 'tuple':
      return checkTuple(fcx, expr, expected);
    case 'struct':
      return checkStructLiteral(fcx, expr, expected);
    case 'call':
      return checkCall(fcx, expr, expected);
    case 'methodCall':
      return checkMethodCall(fcx, expr, expected);
    case 'field':
      return checkField(fcx, expr);
    case 'index':
      return checkIndex(fcx, expr);
    case 'unary':
      return expr.operator === '*' ? checkDeref(fcx, expr) : checkUnary(fcx, expr, expected);
    case 'binary':
      return checkBinary(fcx, expr);
    case 'assign':
      return checkAssign(fcx, expr, expected);
    case 'assignOp':
      return checkAssignOp(fcx, expr);
    case 'borrow':
      return checkBorrow(fcx, expr, expected);
    case 'cast':
      return checkCast(fcx, expr);
    case 'let':
      return checkLetCondition(fcx, expr);
    case 'if':
      return checkIf(fcx, expr, expected);
    case 'loop':
      return checkLoop(fcx, expr, expected);
    case 'match':
      return checkMatch(fcx, expr, expected);
    case 'closure':
      return checkClosure(fcx, expr, expected);
    case 'block':
      return checkBlock(fcx, expr.block, expected, expr.label ? expr.id : null);
    case 'constBlock':
      return checkConstBlock(fcx, expr, expected);
    case 'break':
      return checkBreak(fcx, expr);
    case 'continue':
      return checkContinue(fcx, expr);
    case 'return':
      return checkReturn(fcx, expr);
    case 'offsetOf':
      return checkOffsetOf(fcx, expr);
    case 'dropTemps':
      return checkExpr(fcx, expr.operand, expected);
    case 'error':
      return fcx.errorType();
    default:
      return unreachable(expr);
  }
}
