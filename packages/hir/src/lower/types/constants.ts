/** Lowers the constants that are part of a type or a definition: array lengths, const arguments and discriminants. */
import type { ast } from '@whittle/parser/internal';
import type { DefId } from '@whittle/wire/internal';
import { lookUpName, useEntry } from '../../resolve/names.js';
import type { AnonConstNode } from '../../schema/items.js';
import type { ConstArg } from '../../schema/types.js';
import { lowerConstantBody } from '../bodies/bodies.js';
import { addNode, withOwner, type Lowering } from '../context.js';

export function lowerConstArg(cx: Lowering, written: ast.Expr, position: AnonConstNode['position']): ConstArg {
  const expr = cx.syntax.expr(written);
  const { span } = expr;
  if (withoutParens(cx, expr).kind === 'underscore') return { kind: 'infer', span };
  const ident = loneName(cx, expr, true);
  const lookup = ident && lookUpName(cx, 'value', ident);
  if (ident && lookup && 'entry' in lookup && lookup.entry.target.kind === 'def') {
    const res = useEntry(cx, lookup.entry, ident);
    return res.kind === 'def' ? { kind: 'param', def: res.def, span } : { kind: 'error', span };
  }
  return { kind: 'anon', def: lowerAnonConst(cx, expr, position), span };
}

export function lowerAnonConst(cx: Lowering, expr: ast.Expr, position: AnonConstNode['position']): DefId {
  const { span } = expr;
  const def = cx.definitions.addPart(cx.owner, 'anonConst', '', span);
  const lowerBody = () => lowerConstantBody(cx, expr, position === 'repeatCount');
  addNode(cx, () => ({ kind: 'anonConst', def, span, position, body: withOwner(cx, def, lowerBody) }));
  return def;
}

function withoutParens(cx: Lowering, expr: ast.Expr): ast.Expr {
  return expr.kind === 'paren' ? withoutParens(cx, cx.syntax.expr(expr.inner)) : expr;
}

/** The name in `N` or `{ N }`. */
function loneName(cx: Lowering, expr: ast.Expr, allowsBraces: boolean): ast.Ident | null {
  if (expr.kind === 'block' && allowsBraces && !expr.label) {
    const [only, extra] = cx.syntax.statements(expr.block.statements);
    return only?.kind === 'expr' && !only.hasSemicolon && !extra
      ? loneName(cx, cx.syntax.expr(only.expr), false)
      : null;
  }
  if (expr.kind !== 'path' || expr.qself || expr.path.isGlobal || expr.path.segments.length > 1) return null;
  const [{ ident, args }] = expr.path.segments;
  return args ? null : ident;
}
