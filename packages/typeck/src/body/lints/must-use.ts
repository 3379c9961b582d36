/** The lints `unused_must_use` and `path_statements`: values that a statement throws away. */
import type { Span } from '@whittle/diagnostics/internal';
import type * as hir from '@whittle/hir/internal';
import { boxedType, isUnit, type Ty, type TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import { isComparison } from '../expr/operators.js';
import type { TypeckResults } from '../results.js';

export function lintDiscardedValue(tcx: TyCtxt, results: TypeckResults, { expr, span }: hir.ExprStatement): void {
  const { diagnostics } = tcx;
  if (expr.kind === 'path') diagnostics.lint('path_statements', span, 'path statement with no effect');
  const ty = results.nodeTypes[expr.id];
  const byType = mustUseType(tcx, ty);
  if (byType) warn(tcx, expr.span, byType);
  let value = expr;
  while (value.kind === 'block' && value.block.tail) value = value.block.tail;
  const byExpr =
    mustUseFunction(tcx, results, value) ??
    (byType || isUnit(ty) || ty.kind === 'never' ? null : mustUseOperation(value));
  if (byExpr) warn(tcx, value.span, byExpr);
}

interface MustUse {
  readonly what: string;
  readonly reason: string;
}

function warn({ diagnostics }: TyCtxt, span: Span, { what, reason }: MustUse): void {
  const { hygiene } = diagnostics.sourceMap;
  if (hygiene.expansionOf(span)?.kind === 'derive') return;
  const warning = diagnostics.lint('unused_must_use', hygiene.sourceCallSite(span), `unused ${what} that must be used`);
  if (reason) warning.note(reason);
  warning.help('use `let _ = ...` to ignore the resulting value');
}

function marked(tcx: TyCtxt, def: DefId | undefined, describe: (name: string) => string): MustUse | null {
  const definition = def && tcx.def(def);
  const reason = definition?.attributes.mustUse ?? null;
  return definition && reason !== null ? { what: describe(`\`${definition.name}\``), reason } : null;
}

function mustUseType(tcx: TyCtxt, ty: Ty): MustUse | null {
  const inside = (part: Ty, prefix: string): MustUse | null => {
    const inner = mustUseType(tcx, part);
    return inner && { ...inner, what: prefix + inner.what };
  };
  switch (ty.kind) {
    case 'adt': {
      const boxed = boxedType(tcx, ty);
      return boxed ? inside(boxed, 'boxed ') : marked(tcx, ty.def, (name) => name);
    }
    case 'closure':
      return { what: 'closure', reason: 'closures are lazy and do nothing unless called' };
    case 'dynamic':
      return marked(tcx, ty.bounds.principal?.value.def, (name) => `${name} trait object`);
    case 'tuple':
      return ty.elements.map((element) => inside(element, '')).find((found) => found !== null) ?? null;
    case 'array':
      return ty.length.kind === 'value' && ty.length.value > 0n ? inside(ty.element, 'array of ') : null;
    case 'alias': {
      const bounds = ty.aliasKind === 'opaque' ? tcx.itemBounds(ty.def) : [];
      const traits = bounds.flatMap(({ predicate }) => (predicate.kind === 'trait' ? [predicate.traitRef.def] : []));
      return (
        traits.map((trait) => marked(tcx, trait, (name) => `implementer of ${name}`)).find((found) => found !== null) ??
        null
      );
    }
    default:
      return null;
  }
}

function mustUseFunction(tcx: TyCtxt, results: TypeckResults, expr: hir.Expr): MustUse | null {
  const callee = expr.kind === 'call' ? results.nodeTypes[expr.callee.id] : null;
  const def =
    expr.kind === 'methodCall' ? results.typeDependentDefs[expr.id] : callee?.kind === 'fnDef' ? callee.def : undefined;
  return marked(tcx, def, (name) => `return value of ${name}`);
}

function mustUseOperation(expr: hir.Expr): MustUse | null {
  if (expr.kind === 'borrow') return { what: 'borrow', reason: '' };
  if (expr.kind === 'unary') return { what: 'unary operation', reason: '' };
  if (expr.kind !== 'binary') return null;
  const { operator } = expr;
  const sort = '+-*/%'.includes(operator)
    ? 'arithmetic'
    : operator === '&&' || operator === '||'
      ? 'logical'
      : 'bitwise';
  return { what: isComparison(operator) ? 'comparison' : `${sort} operation`, reason: '' };
}
