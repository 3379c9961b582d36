/** The lint `unsafe_code`, which a crate turns on to promise that it has none. */
import type { Diagnostics, Span } from '@whittle/diagnostics/internal';
import type { Crate } from '../schema/crate.js';
import { walkExpr, walkNode, type Visitor } from '../visit.js';

export function lintUnsafeCode({ nodes, lintScopes, options }: Crate, diagnostics: Diagnostics): void {
  const settings = [...options.lints.settings, ...lintScopes.flatMap((scope) => scope.settings)];
  if (!settings.some(({ lint }) => lint === 'unsafe_code')) return;
  const { sourceMap } = diagnostics;
  const report = (span: Span, message: string) => {
    if (sourceMap.isLocal(span) && sourceMap.hygiene.expansionOf(span)?.kind !== 'derive')
      diagnostics.lint('unsafe_code', span, message);
  };
  const visitor: Visitor = {
    expr: (expr) => {
      if (expr.kind === 'block' && expr.block.isUnsafe) report(expr.span, 'usage of an `unsafe` block');
      walkExpr(visitor, expr);
    },
  };
  for (const node of nodes) {
    if (node.kind === 'fn' && node.signature.isUnsafe && !node.isForeign)
      report(node.span, 'declaration of an `unsafe` function');
    if (node.kind === 'trait' && node.isUnsafe) report(node.span, 'declaration of an `unsafe` trait');
    if (node.kind === 'impl' && node.isUnsafe) report(node.span, 'implementation of an `unsafe` trait');
    walkNode(visitor, node);
  }
}
