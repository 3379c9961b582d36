/** Runs the lints that look at one body at a time. */
import { walkBody, walkExpr, walkPattern, walkStatement } from '@whittle/hir/internal';
import type * as hir from '@whittle/hir/internal';
import type { TyCtxt } from '@whittle/ty/internal';
import type { TypeckResults } from '../results.js';
import { lintDeprecatedUse } from './deprecated.js';
import { lintLiteralRange } from './literals.js';
import { lintDiscardedValue } from './must-use.js';
import { lintUselessComparison, lintUselessDrop } from './no-effect.js';

export function lintBody(tcx: TyCtxt, body: hir.Body, results: TypeckResults): void {
  const { nodeTypes } = results;
  const visitor: hir.Visitor = {
    statement(statement) {
      if (statement.kind === 'expr' && statement.hasSemicolon) {
        lintDiscardedValue(tcx, results, statement);
        lintUselessDrop(tcx, results, statement.expr);
      }
      walkStatement(visitor, statement);
    },
    expr(expr) {
      lintDeprecatedUse(tcx, results, expr);
      lintUselessComparison(tcx, results, expr);
      const value = expr.kind === 'unary' && expr.operator === '-' ? expr.operand : expr;
      if (value.kind === 'literal')
        lintLiteralRange(tcx, value.literal, value !== expr, nodeTypes[value.id], expr.span);
      else walkExpr(visitor, expr);
    },
    pattern(pattern) {
      if (pattern.kind === 'literal')
        lintLiteralRange(tcx, pattern.literal, pattern.negated, nodeTypes[pattern.id], pattern.span);
      else walkPattern(visitor, pattern);
    },
    type() {},
    qpath() {},
  };
  walkBody(visitor, body);
}
