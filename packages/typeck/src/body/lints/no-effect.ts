/** Lints about code that cannot do what it seems to: dropping what owns nothing, and comparisons with one answer. */
import { ROOT_CONTEXT } from '@whittle/diagnostics/internal';
import type * as hir from '@whittle/hir/internal';
import { isCopy } from '@whittle/solver/internal';
import type { TyCtxt } from '@whittle/ty/internal';
import type { TypeckResults } from '../results.js';

/** Takes the expression of a statement. */
export function lintUselessDrop(tcx: TyCtxt, results: TypeckResults, expr: hir.Expr): void {
  if (expr.kind !== 'call' || expr.span.ctxt !== ROOT_CONTEXT) return;
  const callee = results.nodeTypes[expr.callee.id];
  if (callee.kind !== 'fnDef') return;
  const { name, attributes } = tcx.def(callee.def);
  if (attributes.diagnosticItem !== 'mem_drop' && attributes.diagnosticItem !== 'mem_forget') return;
  const ty = results.nodeTypes[expr.args[0].id];
  const isReference = ty.kind === 'ref';
  if (!isReference && !isCopy(tcx, tcx.paramEnvOf(results.owner), ty)) return;
  const lint = `${name === 'drop' ? 'dropping' : 'forgetting'}_${isReference ? 'references' : 'copy_types'}`;
  const what = isReference ? 'a reference instead of an owned value' : 'a value that implements `Copy`';
  tcx.diagnostics.lint(lint, expr.span, `calls to \`std::mem::${name}\` with ${what} does nothing`);
}

/** An unsigned number is never below zero. */
export function lintUselessComparison(tcx: TyCtxt, results: TypeckResults, expr: hir.Expr): void {
  if (expr.kind !== 'binary' || expr.span.ctxt !== ROOT_CONTEXT) return;
  const { operator, left, right } = expr;
  const bound = operator === '<' || operator === '>=' ? right : operator === '>' || operator === '<=' ? left : null;
  if (bound?.kind !== 'literal' || bound.literal.kind !== 'int' || bound.literal.value !== '0') return;
  const ty = results.nodeTypes[(bound === right ? left : right).id];
  if (ty.kind === 'int' && !ty.signed)
    tcx.diagnostics.lint('unused_comparisons', expr.span, 'comparison is useless due to type limits');
}
