/**
 * Turns a borrow of a constant expression into a constant of its own, so that the reference can live for ever:
 *
 *     fn primes() -> &'static [u8] { &[2, 3, 2 + 3] }
 */
import { hasAttribute } from '@whittle/hir/internal';
import { isCopy } from '@whittle/solver/internal';
import type { TyCtxt } from '@whittle/ty/internal';
import { qualitiesOf } from '../check/qualities.js';
import { isConstFn } from '../items.js';
import { knownLength } from '../syntax/typing.js';
import { localPlace, RETURN_LOCAL, type BorrowKind } from '../syntax/values.js';
import { toBits } from '../thir/literals.js';
import { makeBorrow, makeConst, makeDeref } from '../thir/lowering.js';
import { subpatternsOf } from '../thir/visit.js';
import {
  calleeOf,
  isPlaceExpr,
  staticOf,
  type Pattern,
  type BinaryExpr,
  type BorrowExpr,
  type CallExpr,
  type Expr,
} from '../thir/tree.js';

import { finishBody } from './body.js';
import { Builder } from './builder.js';
import { lowerDiscarded, lowerInto } from './expressions.js';

/** The borrowed place, which lies in a new constant if the value around it can be one. */
export function promoteBorrowed(builder: Builder, { operand, borrow }: BorrowExpr): Expr {
  if (borrow === 'shared') return promotePlace(builder, operand, borrow);
  return knownLength(operand.ty) === 0 && baseOf(operand) === operand
    ? promotePlace(builder, operand, 'mutable')
    : operand;
}

/** The same for a matched value, if the patterns borrow from it and neither change nor move it. */
export function promoteScrutinee(builder: Builder, scrutinee: Expr, patterns: readonly Pattern[]): Expr {
  if (isPlaceExpr(baseOf(scrutinee))) return scrutinee;
  let [borrows, isExclusive] = [false, false];
  const visit = (pattern: Pattern): void => {
    if (pattern.kind === 'binding') {
      borrows ||= pattern.mode === 'ref';
      isExclusive ||=
        pattern.mode === 'refMut' || (pattern.mode === 'move' && !isCopy(builder.tcx, builder.env, pattern.ty));
    }
    if (pattern.kind !== 'deref') subpatternsOf(pattern).forEach(visit);
  };
  patterns.forEach(visit);
  return borrows && !isExclusive ? promotePlace(builder, scrutinee, 'shared') : scrutinee;
}

function promotePlace(builder: Builder, place: Expr, borrow: BorrowKind): Expr {
  if (place.kind === 'field' || place.kind === 'index') {
    const operand = promotePlace(builder, place.operand, borrow);
    return operand === place.operand ? place : { ...place, operand };
  }
  const { tcx, env } = builder;
  if (builder.isPromoted || (place.isExtended && builder.extendedScope === null)) return place;
  const value = withoutDiscardedElement(builder, place);
  if (!isPromotable(builder, value) || qualitiesOf(tcx, env, value) !== 0) return value;
  const ty = tcx.mkRef(tcx.regions.erased, value.ty, borrow !== 'shared');
  const index = buildPromoted(builder, makeBorrow(value, ty, borrow, value));
  return makeDeref(value, value.ty, makeConst(value, ty, { kind: 'promoted', index }));
}

/** Of `[value; 0]`, only an empty array is left once `value` is evaluated and dropped. */
function withoutDiscardedElement(builder: Builder, expr: Expr): Expr {
  if (expr.kind !== 'repeat' || knownLength(expr.ty) !== 0 || expr.operand.kind === 'const') return expr;
  const { ty, span, isExtended, operand } = expr;
  lowerDiscarded(builder, operand, operand.span);
  return {
    kind: 'aggregate',
    ty,
    span,
    isExtended,
    aggregate: { kind: 'array', element: operand.ty },
    fields: [],
    indices: null,
    base: null,
  };
}

function buildPromoted(builder: Builder, value: Expr): number {
  const { ty: returnTy, span } = value;
  const source = { ...builder.source, span, params: [], returnTy, value, captures: [], returnAnnotation: null };
  const inner = new Builder(builder.tcx, source, true, false);
  lowerInto(inner, localPlace(RETURN_LOCAL), value);
  inner.goto(inner.onReturn.block, span);
  for (const required of inner.requiredConsts.splice(0)) builder.requiredConsts.push(required);
  return builder.promoted.push(finishBody(inner)) - 1;
}

/** The value that holds a place. */
function baseOf(expr: Expr): Expr {
  return expr.kind === 'field' || expr.kind === 'index' ? baseOf(expr.operand) : expr;
}

function isPromotableBorrow(builder: Builder, { operand, borrow }: BorrowExpr): boolean {
  if (borrow !== 'shared' && knownLength(operand.ty) !== 0) return false;
  if (staticOf(operand)) return builder.source.owner === 'static' || builder.source.owner === 'staticMut';
  if (operand.kind === 'deref') return operand.operand.ty.kind === 'ref' && isPromotable(builder, operand.operand);
  return isPromotablePlace(builder, operand) && qualitiesOf(builder.tcx, builder.env, baseOf(operand)) === 0;
}

function isPromotablePlace(builder: Builder, expr: Expr): boolean {
  if (expr.kind !== 'index' && expr.kind !== 'field') return isPromotable(builder, expr);
  const { ty } = expr.operand;
  const isValid =
    expr.kind === 'index'
      ? (literalBits(expr.index) ?? Infinity) < (knownLength(ty) ?? 0)
      : ty.kind !== 'adt' || builder.tcx.adtDef(ty.def).kind !== 'union';
  return isValid && isPromotablePlace(builder, expr.operand);
}

/** Whether evaluating `expr` has no effect, cannot fail, and gives the same value each time. */
function isPromotable(builder: Builder, expr: Expr): boolean {
  switch (expr.kind) {
    case 'const':
    case 'offsetOf':
      return true;
    case 'aggregate':
      return arePromotable(builder, expr.fields) && (!expr.base || isPromotable(builder, expr.base.value));
    case 'closure':
      return expr.operands.length === 0;
    case 'borrow':
      return isPromotableBorrow(builder, expr);
    case 'rawBorrow':
      return (
        expr.operand.kind === 'deref' &&
        expr.operand.operand.ty.kind === 'ref' &&
        isPromotable(builder, expr.operand.operand)
      );
    case 'field':
      return isPromotablePlace(builder, expr);
    case 'index':
      return isCopy(builder.tcx, builder.env, expr.ty) && isPromotablePlace(builder, expr);
    case 'binary':
      return cannotFail(builder.tcx, expr) && arePromotable(builder, [expr.left, expr.right]);
    case 'cast':
      return expr.cast !== 'pointerToAddress' && isPromotable(builder, expr.operand);
    case 'unary':
    case 'repeat':
    case 'discriminant':
    case 'ascribe':
    case 'use':
    case 'scope':
      return isPromotable(builder, expr.operand);
    case 'block':
      return expr.statements.length === 0 && (!expr.tail || isPromotable(builder, expr.tail));
    case 'call':
      return isPromotableCall(builder, expr) && arePromotable(builder, expr.args);
    default:
      return false;
  }
}

function arePromotable(builder: Builder, exprs: readonly Expr[]): boolean {
  return exprs.every((expr) => isPromotable(builder, expr));
}

function cannotFail(tcx: TyCtxt, { op, left, right }: BinaryExpr): boolean {
  const { ty } = left;
  if (ty.kind === 'rawPtr' || ty.kind === 'fnPtr') return false;
  if (ty.kind !== 'int' || (op !== 'div' && op !== 'rem')) return true;
  const divisor = literalBits(right) ?? constantBits(tcx, right);
  if (divisor === null || divisor === 0n) return false;
  const least = 1n << BigInt(ty.bits - 1);
  return !ty.signed || divisor !== toBits(-1n, ty) || (literalBits(left) ?? least) !== least;
}

/** In a constant, a call that is certain to run may as well run on its own. */
function isPromotableCall({ tcx, source, hasBranched }: Builder, call: CallExpr): boolean {
  const callee = calleeOf(call);
  if (!callee || call.callee.kind !== 'const') return false;
  if (hasAttribute(tcx.def(callee), 'rustc_promotable')) return true;
  const isConstant = source.owner === 'const' || source.owner === 'static' || source.owner === 'staticMut';
  return isConstant && tcx.def(source.def).kind !== 'inlineConst' && !hasBranched && isConstFn(tcx, callee);
}

function literalBits(expr: Expr): bigint | null {
  return expr.kind === 'const' && expr.value.kind === 'scalar' ? expr.value.bits : null;
}

function constantBits(tcx: TyCtxt, expr: Expr): bigint | null {
  if (expr.kind !== 'const' || expr.value.kind !== 'item' || expr.block) return null;
  const value = tcx.constValueTree(tcx.mkUnevaluatedConst(expr.value.def, expr.value.args));
  return typeof value === 'object' && value.kind === 'leaf' ? value.bits : null;
}
