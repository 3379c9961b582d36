/** Checks the expressions that make or use places: `*`, indexing, `&` and `=`. */
import type { Span } from '@whittle/diagnostics/internal';
import type * as hir from '@whittle/hir/internal';
import { builtinDeref, type Ty } from '@whittle/ty/internal';
import type { FnCtxt } from '../context.js';
import { reportAssignmentAsCondition, reportCannotIndex } from '../errors/operators.js';
import { applyAdjustments, borrowAdjustment, isPlaceExpr, isSyntacticPlace } from '../infer/adjust.js';
import { Autoderef } from '../infer/autoderef.js';
import { requireSized } from '../infer/bounds.js';
import { pointerAdjustment } from '../infer/coerce.js';
import { demandCoerce, demandEqual } from '../infer/demand.js';
import { requiredType, rvalueExpectation, type Expectation } from '../infer/expectation.js';
import { lookUpOperator, writeCallee, type Callee } from '../method/operator.js';
import { checkCoercible, checkExpr, checkPlace } from './expr.js';

export function checkDeref(fcx: FnCtxt, expr: hir.UnaryExpr): Ty {
  const ty = fcx.structurallyResolve(expr.span, checkExpr(fcx, expr.operand));
  if (fcx.hasError(ty)) return fcx.errorType();
  const builtin = builtinDeref(fcx.tcx, ty, true);
  if (builtin) return builtin;
  const callee = lookUpOperator(fcx, fcx.cause(expr.span), 'deref', [ty]);
  if (!callee) {
    fcx.error('E0614', expr.span, `type ${fcx.show(ty)} cannot be dereferenced`).primary("can't be dereferenced");
    return fcx.errorType();
  }
  applyAdjustments(fcx, expr.operand, [borrowAdjustment(fcx, ty, false)]);
  writeCallee(fcx, expr, callee);
  return placeTypeOf(fcx, callee);
}

export function checkIndex(fcx: FnCtxt, expr: hir.IndexExpr): Ty {
  const { base, index } = expr;
  const unresolved = checkExpr(fcx, base);
  const indexTy = checkExpr(fcx, index);
  if (fcx.hasError(unresolved) || fcx.hasError(indexTy)) return fcx.errorType();
  const baseTy = fcx.structurallyResolve(base.span, unresolved);
  const steps = new Autoderef(fcx, base.span, baseTy);
  do {
    const ty = fcx.structurallyResolve(base.span, steps.ty);
    if (ty.kind === 'error') return ty;
    const element = tryIndexStep(fcx, expr, steps, ty, fcx.shallow(indexTy));
    if (element) return element;
  } while (steps.advance());
  reportCannotIndex(fcx, expr, baseTy);
  return fcx.errorType();
}

export function checkBorrow(fcx: FnCtxt, expr: hir.BorrowExpr, expected: Expectation): Ty {
  const { operand, mutable } = expr;
  const required = requiredType(fcx, expected);
  const pointer = required && fcx.resolveWithObligations(required);
  let hint: Expectation = null;
  if (pointer?.kind === 'ref' || pointer?.kind === 'rawPtr') {
    hint = isSyntacticPlace(fcx, operand) ? pointer.pointee : rvalueExpectation(fcx, pointer.pointee);
  }
  const ty = checkPlace(fcx, operand, mutable, hint);
  if (ty.kind === 'error') return ty;
  if (!expr.raw) return fcx.mkRef(ty, mutable);
  if (!isPlaceExpr(fcx, operand))
    fcx.error('E0745', operand.span, 'cannot take address of a temporary').primary('temporary value');
  return fcx.tcx.mkRawPtr(ty, mutable);
}

export function checkAssign(fcx: FnCtxt, expr: hir.AssignExpr, expected: Expectation): Ty {
  const { target, value } = expr;
  if (requiredType(fcx, expected) === fcx.tcx.types.bool) {
    reportAssignmentAsCondition(fcx, expr, checkExpr(fcx, target), checkExpr(fcx, value));
    return fcx.errorType();
  }
  const targetTy = checkPlace(fcx, target, true);
  const valueTy = checkCoercible(fcx, value, targetTy);
  requireAssignable(fcx, target, 'E0070', expr.operatorSpan);
  requireSized(fcx, target.span, targetTy, 'the left-hand-side of an assignment must have a statically known size');
  return targetTy.kind === 'error' || valueTy.kind === 'error' ? fcx.errorType() : fcx.tcx.types.unit;
}

export function requireAssignable(fcx: FnCtxt, target: hir.Expr, code: string, operatorSpan: Span): void {
  if (isSyntacticPlace(fcx, target)) return;
  fcx
    .error(code, operatorSpan, 'invalid left-hand side of assignment')
    .label(target.span, 'cannot assign to this expression');
}

function tryIndexStep(fcx: FnCtxt, expr: hir.IndexExpr, steps: Autoderef, ty: Ty, indexTy: Ty): Ty | null {
  const { tcx } = fcx;
  const { base, index } = expr;
  const isSequence = ty.kind === 'array' || ty.kind === 'slice';
  const isVec = ty.kind === 'adt' && tcx.def(ty.def).attributes.diagnosticItem === 'Vec';
  if ((isSequence || isVec) && index.kind === 'unary' && index.operator === '-' && index.operand.kind === 'literal') {
    fcx.error(null, index.span, `negative integers cannot be used to index on a ${fcx.show(ty)}`);
    return fcx.errorType();
  }
  if (isSequence && (indexTy === tcx.types.usize || (indexTy.kind === 'infer' && indexTy.inferKind === 'int'))) {
    demandEqual(fcx, index.span, tcx.types.usize, indexTy);
    applyAdjustments(fcx, base, steps.commit());
    return ty.element;
  }
  for (const selfTy of ty.kind === 'array' ? [ty, tcx.mkSlice(ty.element)] : ty.kind === 'ref' ? [] : [ty]) {
    const input = fcx.newVar(index.span);
    const callee = lookUpOperator(fcx, fcx.cause(index.span), 'index', [selfTy, input]);
    if (!callee) continue;
    const unsizing = selfTy === ty ? [] : [pointerAdjustment('unsize', fcx.mkRef(selfTy, false))];
    applyAdjustments(fcx, base, [...steps.commit(), borrowAdjustment(fcx, ty, false), ...unsizing]);
    writeCallee(fcx, expr, callee);
    if (isSequence) fcx.overloadedOperators.push(expr);
    demandCoerce(fcx, index, indexTy, fcx.resolveWithObligations(input));
    fcx.selectObligations();
    return placeTypeOf(fcx, callee);
  }
  return null;
}

/** `deref` and `index` return a reference to the place. */
function placeTypeOf(fcx: FnCtxt, { sig }: Callee): Ty {
  return sig.output.kind === 'ref' ? sig.output.pointee : fcx.errorType();
}
