/** Lowers assignments. One that destructures becomes `{ let (x, y) = value; a = x; b = y; }`. */
import type { Span } from '@whittle/diagnostics/internal';
import { segmentsOf } from '@whittle/expand/internal';
import type { ast } from '@whittle/parser/internal';
import { fitsSource } from '../../resolve/path-sources.js';
import { peekPath } from '../../resolve/paths.js';
import type { Expr, Statement } from '../../schema/expressions.js';
import type { Pattern } from '../../schema/patterns.js';
import { nextId, type Lowering } from '../context.js';
import { lowerQPath } from '../types/paths.js';
import { bindingPattern, blockExpr, exprStatement, variableExpr } from './build.js';
import { IN_PATHS, lowerExpr } from './expressions.js';
import { reportExtraRest } from './patterns.js';

interface Destructuring {
  readonly cx: Lowering;
  readonly operatorSpan: Span;
  readonly assignments: Statement[];
}

export function lowerAssignment(cx: Lowering, { left, right, operatorSpan, span }: ast.AssignExpr): Expr {
  if (!destructures(cx, cx.syntax.expr(left)))
    return {
      kind: 'assign',
      id: nextId(cx),
      span,
      target: lowerExpr(cx, left),
      value: lowerExpr(cx, right),
      operatorSpan,
    };
  const assignments: Statement[] = [];
  const pattern = toPattern({ cx, operatorSpan, assignments }, left);
  const binding: Statement = {
    kind: 'let',
    pattern,
    type: null,
    value: lowerExpr(cx, right),
    else: null,
    source: 'assignment',
    span,
  };
  return blockExpr(cx, [binding, ...assignments], span);
}

function destructures(cx: Lowering, expr: ast.Expr): boolean {
  switch (expr.kind) {
    case 'array':
    case 'tuple':
    case 'struct':
    case 'underscore':
      return true;
    case 'call':
      return namesConstructor(cx, cx.syntax.expr(expr.callee), 'tupleStruct');
    case 'path':
      return namesConstructor(cx, expr, 'pattern');
    case 'paren':
      return isRest(expr.inner) || destructures(cx, cx.syntax.expr(expr.inner));
    default:
      return false;
  }
}

function namesConstructor(cx: Lowering, expr: ast.Expr, source: 'pattern' | 'tupleStruct'): boolean {
  if (expr.kind !== 'path') return false;
  if (expr.qself) return expr.qself.position === 0;
  const segments = segmentsOf(expr.path);
  const resolution = peekPath(cx, segments, 'value');
  // Only type checking can tell whether `Alias::Name` is a variant, and it is no place in any case.
  if (resolution && resolution.length < segments.length) return true;
  const res = resolution?.at(-1);
  return (
    res !== undefined &&
    (res.kind === 'selfCtor' || (res.kind === 'def' && res.defKind === 'ctor')) &&
    fitsSource(cx, source, res)
  );
}

function toPattern(state: Destructuring, written: ast.Expr): Pattern {
  const { cx } = state;
  const expr = cx.syntax.expr(written);
  const { span } = expr;
  const id = nextId(cx);
  const callee = expr.kind === 'call' ? cx.syntax.expr(expr.callee) : null;
  if (!destructures(cx, expr)) return assignTo(state, expr);
  if (expr.kind === 'tuple') return { kind: 'tuple', id, span, ...toElements(state, expr.elements, 'tuple') };
  if (expr.kind === 'path') return { kind: 'path', id, span, path: lowerQPath(cx, expr, 'pattern', IN_PATHS) };
  if (expr.kind === 'paren')
    return isRest(expr.inner) ? { kind: 'tuple', id, span, elements: [], restIndex: 0 } : toPattern(state, expr.inner);
  if (expr.kind === 'call' && callee?.kind === 'path')
    return {
      kind: 'tupleStruct',
      id,
      span,
      path: lowerQPath(cx, callee, 'tupleStruct', IN_PATHS),
      ...toElements(state, expr.args, 'tuple struct or variant'),
    };
  if (expr.kind === 'array') {
    const { elements, restIndex } = toElements(state, expr.elements, 'slice');
    const rest: Pattern | null = restIndex === null ? null : { kind: 'wild', id: nextId(cx), span };
    return {
      kind: 'slice',
      id,
      span,
      before: elements.slice(0, restIndex ?? undefined),
      rest,
      after: restIndex === null ? [] : elements.slice(restIndex),
    };
  }
  if (expr.kind !== 'struct') return { kind: 'wild', id, span };
  if (expr.base)
    cx.diagnostics.error(
      'E0797',
      expr.base.span,
      'functional record updates are not allowed in destructuring assignments',
    );
  const fields = cx.syntax.active(expr.fields).map((field) => ({
    name: field.name,
    pattern: toPattern(state, field.value),
    isShorthand: field.isShorthand,
    span: field.span,
  }));
  return {
    kind: 'struct',
    id,
    span,
    path: lowerQPath(cx, { ...expr, span: expr.path.span }, 'struct', IN_PATHS),
    fields,
    hasRest: expr.restSpan !== null,
  };
}

function toElements(state: Destructuring, exprs: readonly ast.Expr[], what: string) {
  const elements: Pattern[] = [];
  let rest: { index: number; span: Span } | null = null;
  for (const expr of exprs) {
    if (!isRest(expr)) elements.push(toPattern(state, expr));
    else if (rest) reportExtraRest(state.cx, expr.span, rest.span, what);
    else rest = { index: elements.length, span: expr.span };
  }
  return { elements, restIndex: rest?.index ?? null };
}

function assignTo({ cx, operatorSpan, assignments }: Destructuring, place: ast.Expr): Pattern {
  const { span } = place;
  const temporary = bindingPattern(cx, 'lhs', span);
  const target = lowerExpr(cx, place);
  assignments.push(
    exprStatement(
      { kind: 'assign', id: nextId(cx), span, target, value: variableExpr(cx, temporary, span), operatorSpan },
      true,
    ),
  );
  return temporary;
}

function isRest(expr: ast.Expr): boolean {
  return expr.kind === 'range' && !expr.start && !expr.end;
}
