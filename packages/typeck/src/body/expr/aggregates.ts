/** Checks tuple and array expressions. */
import type * as hir from '@whittle/hir/internal';
import { isTyVar, type Ty } from '@whittle/ty/internal';
import type { FnCtxt } from '../context.js';
import { reportCannotInfer } from '../errors/ambiguity.js';
import { requireSized } from '../infer/bounds.js';
import { CoerceMany } from '../infer/coerce-many.js';
import { requiredType, suggestedType, type Expectation } from '../infer/expectation.js';
import { writtenConst } from '../paths/written.js';
import { checkCoercible, checkExpr, checkValue } from './expr.js';

export function checkTuple(fcx: FnCtxt, expr: hir.TupleExpr, expected: Expectation): Ty {
  if (expr.elements.length === 0) return fcx.tcx.types.unit;
  const required = requiredType(fcx, expected);
  const shape = required && fcx.resolveWithObligations(required);
  const hints: readonly Ty[] = shape?.kind === 'tuple' ? shape.elements : [];
  const elements = expr.elements.map((element, index) =>
    index < hints.length ? checkCoercible(fcx, element, hints[index]) : checkValue(fcx, element),
  );
  if (elements.some((ty) => ty.kind === 'error')) return fcx.errorType();
  const tuple = fcx.tcx.mkTuple(elements);
  requireSized(fcx, expr.span, tuple, 'tuples must have a statically known size to be initialized');
  return tuple;
}

export function checkArray(fcx: FnCtxt, expr: hir.ArrayExpr, expected: Expectation): Ty {
  const hint = expectedElement(fcx, expected) ?? fcx.newVar(expr.span);
  const coercion = new CoerceMany(fcx, hint);
  for (const element of expr.elements) coercion.push(element, checkExpr(fcx, element, hint));
  const element = expr.elements.length > 0 ? coercion.complete() : fcx.newVar(expr.span);
  requireSized(fcx, expr.span, element, 'slice and array elements must have `Sized` type');
  return fcx.tcx.mkArray(element, fcx.tcx.mkUsize(expr.elements.length));
}

export function checkRepeat(fcx: FnCtxt, expr: hir.RepeatExpr, expected: Expectation): Ty {
  const count = writtenConst(fcx, expr.count, fcx.tcx.types.usize);
  const hint = expectedElement(fcx, expected);
  const element = hint ? checkCoercible(fcx, expr.element, hint) : checkValue(fcx, expr.element);
  if (element.kind === 'error') return element;
  requireSized(fcx, expr.span, element, 'slice and array elements must have `Sized` type');
  fcx.deferredRepeats.push(expr);
  return fcx.tcx.mkArray(element, count);
}

/** `[value; count]` copies a value that is not a constant, unless it makes at most one element. */
export function checkRepeatElements(fcx: FnCtxt): void {
  for (const { id, element, count } of fcx.deferredRepeats) {
    const array = fcx.resolveWithObligations(fcx.nodeTypes[id]);
    if (array.kind !== 'array' || isConstant(fcx, element)) continue;
    const { length } = array;
    if (length.kind === 'infer' && !fcx.infcx.tainted) reportCannotInfer(fcx, count.span, length);
    if (length.kind === 'infer' || length.kind === 'error' || (length.kind === 'value' && length.value <= 1n)) continue;
    const note = 'the `Copy` trait is required because this value will be copied for each element of the array';
    fcx.requireTrait(fcx.cause(element.span, { kind: 'rule', note }), 'copy', [array.element]);
  }
}

function isConstant(fcx: FnCtxt, expr: hir.Expr): boolean {
  if (expr.kind !== 'path') return expr.kind === 'constBlock';
  const res = expr.path.kind === 'resolved' ? expr.path.path.res : null;
  const def = fcx.typeDependentDefs[expr.id] ?? (res?.kind === 'def' ? res.def : null);
  const kind = def && fcx.tcx.def(def).kind;
  return kind === 'const' || kind === 'assocConst';
}

function expectedElement(fcx: FnCtxt, expected: Expectation): Ty | null {
  const suggested = suggestedType(fcx, expected);
  const ty = suggested && isTyVar(suggested) ? fcx.resolveWithObligations(suggested) : suggested;
  return ty?.kind === 'array' || ty?.kind === 'slice' ? ty.element : null;
}
