/** The lint `deprecated`, for the values and methods that a body names. */
import type * as hir from '@whittle/hir/internal';
import { describeDefKind } from '@whittle/hir/internal';
import { ROOT_CONTEXT } from '@whittle/diagnostics/internal';
import { printDefPath, type TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import type { TypeckResults } from '../results.js';

export function lintDeprecatedUse(tcx: TyCtxt, results: TypeckResults, expr: hir.Expr): void {
  const segment = expr.kind === 'methodCall' ? expr.segment : expr.kind === 'path' ? lastSegmentOf(expr.path) : null;
  if (segment?.span.ctxt !== ROOT_CONTEXT) return;
  const def = results.typeDependentDefs[expr.id] ?? (segment.res.kind === 'def' ? segment.res.def : null);
  if (!def) return;
  const { attributes, kind, hasSelf } = tcx.def(def);
  if (attributes.deprecated === null || isInsideDeprecated(tcx, results.owner)) return;
  const what = `${hasSelf ? 'method' : describeDefKind(kind)} \`${printDefPath(tcx, def)}\``;
  const reason = attributes.deprecated && `: ${attributes.deprecated}`;
  tcx.diagnostics.lint('deprecated', segment.span, `use of deprecated ${what}${reason}`);
}

function lastSegmentOf(path: hir.QPath): hir.PathSegment | undefined {
  return path.kind === 'resolved' ? path.path.segments.at(-1) : path.segment;
}

function isInsideDeprecated(tcx: TyCtxt, def: DefId): boolean {
  const { attributes, parent } = tcx.def(def);
  return attributes.deprecated !== null || (parent !== null && isInsideDeprecated(tcx, parent));
}
