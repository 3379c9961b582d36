/** Lowers expressions and statements to the typed tree. */
import { bug } from '@whittle/diagnostics/internal';
import type * as hir from '@whittle/hir/internal';
import type { Ty } from '@whittle/ty/internal';
import type { Aggregate } from '../syntax/values.js';
import { applyAdjustment } from './adjustments.js';
import { lowerClosure, lowerConstBlock } from './bodies.js';
import { markExtendedTemporaries } from './extension.js';
import { literalValue } from './literals.js';
import { makeBorrow, makeConst, makeTuple, siteOf, type Lowering, type Site } from './lowering.js';
import { lowerCall, lowerCast, lowerMethodCall, lowerOperator } from './operators.js';
import { lowerPath, lowerStruct } from './paths.js';
import { lowerTopPattern } from './patterns.js';
import type { Arm, Expr, Statement } from './tree.js';

export function lowerExpr(cx: Lowering, expr: hir.Expr): Expr {
  const site = siteOf(cx, expr);
  let lowered = lowerUnadjusted(cx, expr, site, cx.results.nodeTypes[expr.id]);
  const adjustments = cx.results.adjustments[expr.id];
  if (!adjustments) return lowered;
  const adjusted = expr.kind === 'block' ? { ...site, span: innermostTailOf(expr).span } : site;
  for (const adjustment of adjustments) lowered = applyAdjustment(cx, adjusted, lowered, adjustment);
  return lowered;
}

/** What happens to the value of a block is blamed on the expression that gives that value. */
function innermostTailOf(expr: hir.Expr): hir.Expr {
  return expr.kind === 'block' && expr.block.tail ? innermostTailOf(expr.block.tail) : expr;
}

export function lowerExprs(cx: Lowering, exprs: readonly hir.Expr[]): Expr[] {
  return exprs.map((expr) => lowerExpr(cx, expr));
}

function lowerUnadjusted(cx: Lowering, expr: hir.Expr, site: Site, ty: Ty): Expr {
  const { span, isExtended } = site;
  switch (expr.kind) {
    case 'literal':
      return makeConst(site, ty, literalValue(expr.literal, ty, false));
    case 'path':
      return lowerPath(cx, expr, site, ty);
    case 'tuple':
      return makeTuple(site, ty, lowerExprs(cx, expr.elements));
    case 'array': {
      const aggregate: Aggregate = { kind: 'array', element: ty.kind === 'array' ? ty.element : bug('not an array') };
      const fields = lowerExprs(cx, expr.elements);
      return { kind: 'aggregate', ty, span, isExtended, aggregate, fields, indices: null, base: null };
    }
    case 'repeat': {
      const count = ty.kind === 'array' ? ty.length : bug('not an array');
      return { kind: 'repeat', ty, span, isExtended, operand: lowerExpr(cx, expr.element), count };
    }
    case 'struct':
      return lowerStruct(cx, expr, site, ty);
    case 'call':
      return lowerCall(cx, expr, site, ty);
    case 'methodCall':
      return lowerMethodCall(cx, expr, site, ty);
    case 'field': {
      const [index] = cx.results.fieldIndices[expr.id] ?? bug('a field is unresolved');
      return { kind: 'field', ty, span, isExtended, operand: lowerExpr(cx, expr.base), index, variant: null };
    }
    case 'index':
    case 'unary':
    case 'binary':
    case 'assignOp':
      return lowerOperator(cx, expr, site, ty);
    case 'assign': {
      const value = lowerExpr(cx, expr.value);
      return { kind: 'assign', ty, span, isExtended, target: lowerExpr(cx, expr.target), value };
    }
    case 'borrow': {
      const operand = lowerExpr(cx, expr.operand);
      if (expr.raw) return { kind: 'rawBorrow', ty, span, isExtended, operand, mutable: expr.mutable };
      return makeBorrow(site, ty, expr.mutable ? 'mutable' : 'shared', operand);
    }
    case 'cast':
      return lowerCast(cx, expr, site, ty);
    case 'let': {
      const value = lowerExpr(cx, expr.value);
      const pattern = lowerTopPattern(cx, expr.pattern, { kind: 'match', span: value.span }, false);
      return { kind: 'let', ty, span, isExtended, pattern, value };
    }
    case 'if': {
      const [condition, then] = [lowerExpr(cx, expr.condition), lowerExpr(cx, expr.then)];
      const rescopes = cx.tcx.editionAt(span) >= '2024';
      return { kind: 'if', ty, span, isExtended, condition, then, else: lowerOptional(cx, expr.else), rescopes };
    }
    case 'loop': {
      const body = lowerBlock(cx, expr.body, { span: expr.body.span, isExtended: false }, cx.tcx.types.unit, null);
      return { kind: 'loop', ty, span, isExtended, id: expr.id, body, source: expr.source };
    }
    case 'match': {
      const scrutinee = lowerExpr(cx, expr.scrutinee);
      const arms = expr.arms.map((arm) => lowerArm(cx, arm, scrutinee));
      return { kind: 'match', ty, span, isExtended, scrutinee, arms, source: expr.source };
    }
    case 'closure':
      return lowerClosure(cx, expr, site, ty);
    case 'constBlock':
      return lowerConstBlock(cx, expr, site, ty);
    case 'block':
      return lowerBlock(cx, expr.block, site, ty, expr.label ? expr.id : null);
    case 'break':
      if (expr.target === null) return lowerError(cx, site, ty);
      return { kind: 'break', ty, span, isExtended, target: expr.target, value: lowerOptional(cx, expr.value) };
    case 'continue':
      if (expr.target === null) return lowerError(cx, site, ty);
      return { kind: 'continue', ty, span, isExtended, target: expr.target };
    case 'return':
      return { kind: 'return', ty, span, isExtended, value: lowerOptional(cx, expr.value) };
    case 'offsetOf': {
      const written = cx.results.userTypes.get(expr.id);
      const container = cx.results.nodeArgs[expr.id]?.[0] ?? (written?.kind === 'type' ? written.ty : null);
      if (container?.sort !== 'type') return bug('the type in `offset_of!` is unknown');
      return { kind: 'offsetOf', ty, span, isExtended, container, fields: cx.results.fieldIndices[expr.id] ?? [] };
    }
    case 'dropTemps':
      return { kind: 'scope', ty, span, isExtended, operand: lowerExpr(cx, expr.operand) };
    case 'error':
      return lowerError(cx, site, ty);
  }
}

/** Stands in for an expression whose fault is already reported. The body then gets no MIR. */
export function lowerError(cx: Lowering, site: Site, ty: Ty): Expr {
  cx.hasErrors = true;
  return makeConst(site, ty, { kind: 'zeroSized' });
}

function lowerOptional(cx: Lowering, expr: hir.Expr | null): Expr | null {
  return expr && lowerExpr(cx, expr);
}

function lowerArm(cx: Lowering, arm: hir.Arm, scrutinee: Expr): Arm {
  const pattern = lowerTopPattern(cx, arm.pattern, { kind: 'match', span: scrutinee.span }, false);
  return { pattern, guard: lowerOptional(cx, arm.guard), body: lowerExpr(cx, arm.body), span: arm.span };
}

function lowerBlock(cx: Lowering, block: hir.Block, { span, isExtended }: Site, ty: Ty, id: number | null): Expr {
  const statements = block.statements.map((statement) => lowerStatement(cx, statement));
  let tail = lowerOptional(cx, block.tail);
  // From edition 2024 the temporaries of a tail are dropped before the block's variables.
  if (tail && cx.tcx.editionAt(block.span) >= '2024') {
    tail = { kind: 'scope', ty: tail.ty, span: tail.span, isExtended: false, operand: tail };
  }
  return { kind: 'block', ty, span, isExtended, id, statements, tail, isUnsafe: block.isUnsafe };
}

function lowerStatement(cx: Lowering, statement: hir.Statement): Statement {
  const { span } = statement;
  if (statement.kind === 'expr') return { kind: 'expr', expr: lowerExpr(cx, statement.expr), span };
  if (statement.value) markExtendedTemporaries(cx, statement.value, statement.pattern);
  const value = lowerOptional(cx, statement.value);
  const otherwise = statement.else;
  const origin = { kind: value ? 'let' : 'uninitialized', span: (value ?? statement.pattern).span } as const;
  return {
    kind: 'let',
    pattern: lowerTopPattern(cx, statement.pattern, origin, statement.type !== null),
    value,
    else: otherwise && lowerBlock(cx, otherwise, { span: otherwise.span, isExtended: false }, cx.tcx.types.never, null),
    span,
  };
}
