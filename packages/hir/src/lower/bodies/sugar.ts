/** Replaces ranges and `?` by the library code that they stand for. */
import type { ast } from '@whittle/parser/internal';
import type { Expr, FieldInit } from '../../schema/expressions.js';
import { desugaring, nextId, type Lowering } from '../context.js';
import { arm, bindingPattern, callExpr, inherentPath, langItemPath, variableExpr, variantPattern } from './build.js';
import { lowerExpr } from './expressions.js';

export function lowerRange(cx: Lowering, range: ast.RangeExpr): Expr {
  const { span, isInclusive } = range;
  const start = range.start && lowerExpr(cx, range.start);
  const end = range.end && lowerExpr(cx, range.end);
  if (start && end && isInclusive)
    return callExpr(cx, inherentPath(cx, 'RangeInclusive', 'new', span), [start, end], span);
  const withoutStart = !end ? 'RangeFull' : isInclusive ? 'RangeToInclusive' : 'RangeTo';
  const path = langItemPath(cx, !start ? withoutStart : end ? 'Range' : 'RangeFrom', span);
  const field = (name: string, value: Expr | null): FieldInit[] =>
    value ? [{ name: { name, span: value.span }, value, isShorthand: false, span: value.span }] : [];
  return {
    kind: 'struct',
    id: nextId(cx),
    span,
    path,
    fields: [...field('start', start), ...field('end', end)],
    base: null,
  };
}

/**
 *     match Try::branch(operand) {
 *         Break(residual) => return FromResidual::from_residual(residual),
 *         Continue(val) => val,
 *     }
 */
export function lowerTry(cx: Lowering, expr: ast.TryExpr): Expr {
  const operand = lowerExpr(cx, expr.operand);
  const mark = desugaring(cx, '?', expr.span);
  const span = mark(expr.span);
  const operator = { ...span, lo: Math.max(span.lo, span.hi - 1) };
  const scrutinee = callExpr(cx, langItemPath(cx, 'branch', span), [operand], span);

  const residual = bindingPattern(cx, 'residual', operator);
  const value = callExpr(
    cx,
    langItemPath(cx, 'from_residual', operator),
    [variableExpr(cx, residual, operator)],
    operator,
  );
  const leave = arm(variantPattern(cx, 'Break', residual, operator), {
    kind: 'return',
    id: nextId(cx),
    span: operator,
    value,
  });

  const output = bindingPattern(cx, 'val', span);
  const proceed = arm(variantPattern(cx, 'Continue', output, span), variableExpr(cx, output, span));
  return { kind: 'match', id: nextId(cx), span: expr.span, scrutinee, arms: [leave, proceed], source: 'try' };
}
