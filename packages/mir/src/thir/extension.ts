/**
 * Finds the temporaries that live as long as the variables of a `let`, or for ever in a constant:
 *
 *     let pair = (&make(), 1);   // the result of `make()` is extended
 *     let first = id(&make());   // this one is not
 */
import { hasAttribute, subpatternsOf } from '@whittle/hir/internal';
import type * as hir from '@whittle/hir/internal';
import { definitionOf, type Lowering } from './lowering.js';

export function markExtendedTemporaries(cx: Lowering, value: hir.Expr, pattern: hir.Pattern | null): void {
  markExtending(cx, value);
  if (pattern && bindsByReference(pattern)) markExtended(cx, value);
}

function bindsByReference(pattern: hir.Pattern): boolean {
  if (pattern.kind === 'binding') return pattern.byRef !== 'no';
  return pattern.kind !== 'ref' && subpatternsOf(pattern).some(bindsByReference);
}

function markExtending(cx: Lowering, expr: hir.Expr | null): void {
  switch (expr?.kind) {
    case 'borrow':
      markExtending(cx, expr.operand);
      return markExtended(cx, expr.operand);
    case 'struct':
      for (const field of expr.fields) markExtending(cx, field.value);
      return;
    case 'array':
    case 'tuple':
      for (const element of expr.elements) markExtending(cx, element);
      return;
    case 'cast':
      return markExtending(cx, expr.operand);
    case 'block':
      return markExtending(cx, expr.block.tail);
    case 'if':
      markExtending(cx, expr.then);
      return markExtending(cx, expr.else);
    case 'match':
      for (const arm of expr.arms) markExtending(cx, arm.body);
      return;
    case 'call':
      if (extendsArguments(cx, expr.callee)) for (const arg of expr.args) markExtending(cx, arg);
      return;
    default:
  }
}

function extendsArguments(cx: Lowering, callee: hir.Expr): boolean {
  const def = callee.kind === 'path' ? definitionOf(cx, callee.id, callee.path) : null;
  if (!def) return false;
  const definition = cx.tcx.def(def);
  return definition.kind === 'ctor' || hasAttribute(definition, 'rustc_extends_temporaries');
}

/** A borrow of `make().field` keeps the whole result of `make()`. */
function markExtended(cx: Lowering, expr: hir.Expr): void {
  (cx.extended ??= new Set()).add(expr.id);
  if (expr.kind === 'field' || expr.kind === 'index') markExtended(cx, expr.base);
  else if (expr.kind === 'borrow' || (expr.kind === 'unary' && expr.operator === '*')) markExtended(cx, expr.operand);
}
