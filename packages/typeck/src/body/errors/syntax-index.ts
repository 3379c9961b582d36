/** Finds what surrounds an expression. It is built only for a body that has an error to explain. */
import { walkBody, walkExpr, walkStatement } from '@whittle/hir/internal';
import type * as hir from '@whittle/hir/internal';
import { defineQuery } from '@whittle/ty/internal';
import type { FnCtxt } from '../context.js';

/** The expression or statement directly around `expr`; null for the value of the body. */
export function parentOf(fcx: FnCtxt, expr: hir.Expr): hir.Expr | hir.Statement | null {
  return parentsIn(fcx.tcx, fcx.body).get(expr) ?? null;
}

/** The expression that gives a block its value, looking through nested blocks; anything else is its own. */
export function innermostTail(expr: hir.Expr): hir.Expr {
  return expr.kind === 'block' && expr.block.tail ? innermostTail(expr.block.tail) : expr;
}

const parentsIn = defineQuery('expressionParents', (_tcx, body: hir.Body) => {
  const parents = new Map<hir.Expr, hir.Expr | hir.Statement | null>();
  let current: hir.Expr | hir.Statement | null = null;
  const inside = (node: hir.Expr | hir.Statement, walk: () => void): void => {
    const outer = current;
    current = node;
    walk();
    current = outer;
  };
  const visitor: hir.Visitor = {
    expr(expr) {
      parents.set(expr, current);
      inside(expr, () => walkExpr(visitor, expr));
    },
    statement: (statement) => inside(statement, () => walkStatement(visitor, statement)),
  };
  walkBody(visitor, body);
  return parents;
});
