/** Lowers calls, operators and casts. An overloaded operator becomes a call of its trait's method. */
import { bug } from '@whittle/diagnostics/internal';
import type * as hir from '@whittle/hir/internal';
import { discriminantType, eraseRegions, type Ty } from '@whittle/ty/internal';
import type { CastKind as CheckedCast, UserType } from '@whittle/typeck/internal';
import type { DefId } from '@whittle/wire/internal';
import type { BinaryOp, CastKind } from '../syntax/values.js';
import { lowerExpr, lowerExprs } from './expressions.js';
import { literalValue, toBits } from './literals.js';
import { argsOf, definitionOf, makeCall, makeCast, makeConst, makeDeref, makeFunction, makeTuple } from './lowering.js';
import type { Lowering, Site } from './lowering.js';
import { makeVariant } from './paths.js';
import type { Expr } from './tree.js';

type OperatorExpr = hir.IndexExpr | hir.UnaryExpr | hir.BinaryExpr | hir.AssignOpExpr;

export function lowerCall(cx: Lowering, expr: hir.CallExpr, site: Site, ty: Ty): Expr {
  const { tcx, results } = cx;
  const method = results.typeDependentDefs[expr.id];
  const callee = lowerExpr(cx, expr.callee);
  const args = lowerExprs(cx, expr.args);
  if (method) {
    const tuple = makeTuple({ span: site.span, isExtended: false }, tcx.mkTuple(args.map((arg) => arg.ty)), args);
    return makeCall(site, ty, 'callable', makeFunction(cx, callee.span, method, argsOf(cx, expr.id)), [callee, tuple]);
  }
  const def = expr.callee.kind === 'path' ? definitionOf(cx, expr.callee.id, expr.callee.path) : null;
  if (def && tcx.def(def).kind === 'ctor') {
    return makeVariant(cx, site, ty, { def, userTypeId: expr.callee.id, fields: args, indices: null, base: null });
  }
  return makeCall(site, ty, 'call', callee, args);
}

export function lowerMethodCall(cx: Lowering, expr: hir.MethodCallExpr, site: Site, ty: Ty): Expr {
  const method = cx.results.typeDependentDefs[expr.id] ?? bug('a method call is unresolved');
  const callee: Expr = {
    kind: 'const',
    ty: cx.tcx.mkFnDef(method, argsOf(cx, expr.id)),
    span: expr.segment.span,
    isExtended: false,
    value: { kind: 'zeroSized' },
    userType: writtenMethodArgs(cx, expr),
    block: null,
  };
  return makeCall(site, ty, 'method', callee, lowerExprs(cx, [expr.receiver, ...expr.args]), expr.callSpan);
}

/** The arguments of the method's impl or trait come from the receiver, so their lifetimes are not the author's. */
function writtenMethodArgs({ tcx, results }: Lowering, expr: hir.MethodCallExpr): UserType | null {
  const written = results.userTypes.get(expr.id);
  if (written?.kind !== 'item') return null;
  const { parentCount } = tcx.genericsOf(written.def);
  return {
    ...written,
    args: tcx.mkArgs(written.args.map((arg, i) => (i < parentCount ? eraseRegions(tcx, arg) : arg))),
  };
}

export function lowerOperator(cx: Lowering, expr: OperatorExpr, site: Site, ty: Ty): Expr {
  const method = cx.results.typeDependentDefs[expr.id];
  if (method) return lowerOverloaded(cx, expr, method, site, ty);
  const { span, isExtended } = site;
  if (expr.kind === 'unary' && expr.operator === '-' && expr.operand.kind === 'literal') {
    return makeConst(site, ty, literalValue(expr.operand.literal, ty, true));
  }
  const [left, right] = lowerExprs(cx, operandsOf(expr));
  switch (expr.kind) {
    case 'index':
      return { kind: 'index', ty, span, isExtended, operand: left, index: right };
    case 'unary':
      if (expr.operator === '*') return makeDeref(site, ty, left);
      return { kind: 'unary', ty, span, isExtended, op: expr.operator === '-' ? 'neg' : 'not', operand: left };
    case 'binary':
    case 'assignOp': {
      const { operator } = expr;
      if (operator === '&&' || operator === '||') {
        return { kind: 'logical', ty, span, isExtended, op: operator === '&&' ? 'and' : 'or', left, right };
      }
      const op = BINARY_OPS[operator];
      if (expr.kind === 'binary') return { kind: 'binary', ty, span, isExtended, op, left, right };
      return { kind: 'assignOp', ty, span, isExtended, op, target: left, value: right };
    }
  }
}

export function lowerCast(cx: Lowering, expr: hir.CastExpr, site: Site, ty: Ty): Expr {
  const { span, isExtended } = site;
  const kind = cx.results.castKinds.get(expr.id) ?? 'coercion';
  const operand = lowerExpr(cx, expr.operand);
  let value: Expr;
  if (kind === 'coercion') value = { kind: 'use', ty, span, isExtended, operand };
  else if (kind === 'enumToInt') value = makeCast(site, ty, 'numeric', discriminantOf(cx, operand));
  else value = makeCast(site, ty, CASTS[kind], operand);
  const userType = cx.results.userTypes.get(expr.id);
  return userType ? { kind: 'ascribe', ty, span, isExtended, operand: value, userType } : value;
}

function operandsOf(expr: OperatorExpr): hir.Expr[] {
  switch (expr.kind) {
    case 'index':
      return [expr.base, expr.index];
    case 'unary':
      return [expr.operand];
    case 'binary':
      return [expr.left, expr.right];
    case 'assignOp':
      return [expr.target, expr.value];
  }
}

function lowerOverloaded(cx: Lowering, expr: OperatorExpr, method: DefId, site: Site, ty: Ty): Expr {
  const { tcx } = cx;
  const args = lowerExprs(cx, operandsOf(expr));
  const callee = makeFunction(cx, site.span, method, argsOf(cx, expr.id));
  const isDeref = expr.kind === 'unary' && expr.operator === '*';
  if (expr.kind !== 'index' && !isDeref) return makeCall(site, ty, 'operator', callee, args);
  const [{ ty: receiverTy }] = args;
  const reference = tcx.mkRef(tcx.regions.erased, ty, receiverTy.kind === 'ref' && receiverTy.mutable);
  const callSpan = expr.kind === 'index' ? expr.bracketsSpan : site.span;
  return makeDeref(site, ty, makeCall(site, reference, isDeref ? 'deref' : 'index', callee, args, callSpan));
}

/**
 * A named variant is replaced by its discriminant's expression, so that an enum can use its own variants:
 *
 *     enum Level { Low = 1, High = Level::Low as isize + 8 }
 */
function discriminantOf(cx: Lowering, operand: Expr): Expr {
  const { tcx } = cx;
  const ty = discriminantType(tcx, operand.ty);
  const site = { span: operand.span, isExtended: false };
  if (operand.kind !== 'aggregate' || operand.aggregate.kind !== 'adt' || operand.ty.kind !== 'adt') {
    return { kind: 'discriminant', ty, ...site, operand };
  }
  const { variants } = tcx.adtDef(operand.ty.def);
  const { variant } = operand.aggregate;
  let explicit = variant;
  while (explicit > 0 && !variants[explicit].explicitDiscriminant) explicit--;
  const def = variants[explicit].explicitDiscriminant;
  const offset = makeConst(site, ty, { kind: 'scalar', bits: toBits(BigInt(variant - explicit), ty) });
  if (!def) return offset;
  const start = makeConst(site, ty, { kind: 'item', def, args: tcx.emptyArgs });
  return variant === explicit ? start : { kind: 'binary', ty, ...site, op: 'add', left: start, right: offset };
}

// prettier-ignore
const BINARY_OPS: Record<Exclude<hir.BinaryOperator, '&&' | '||'>, BinaryOp> = {
  '+': 'add', '-': 'sub', '*': 'mul', '/': 'div', '%': 'rem', '<<': 'shl', '>>': 'shr',
  '&': 'bitAnd', '|': 'bitOr', '^': 'bitXor',
  '==': 'eq', '!=': 'ne', '<': 'lt', '<=': 'le', '>': 'gt', '>=': 'ge',
};

const CASTS: Record<Exclude<CheckedCast, 'coercion' | 'enumToInt'>, CastKind> = {
  numeric: 'numeric',
  boolOrCharToInt: 'numeric',
  u8ToChar: 'numeric',
  pointerToPointer: 'pointer',
  fnPointerToPointer: 'pointer',
  pointerToAddress: 'pointerToAddress',
  fnPointerToAddress: 'pointerToAddress',
  addressToPointer: 'addressToPointer',
  arrayToPointer: 'arrayToPointer',
};
