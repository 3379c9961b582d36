/** The lint `unused_variables`. */
import { hasAttribute } from '@whittle/hir/internal';
import type { TyCtxt } from '@whittle/ty/internal';
import type { Variable } from '../syntax/built.js';
import type { Expr, Pattern, TypedBody } from '../thir/tree.js';
import { forEachBinding, forEachChild } from '../thir/visit.js';

/** Takes an outermost body. */
export function reportUnusedVariables(tcx: TyCtxt, body: TypedBody): void {
  const { parent } = tcx.def(body.def);
  if (parent && hasAttribute(tcx.def(parent), 'automatically_derived')) return;
  const declared: Variable[] = [];
  const read = new Set<Variable>();
  const assigned = new Set<Variable>();
  const declare = (pattern: Pattern | null) =>
    pattern && forEachBinding(pattern, ({ variable }) => declared.push(variable));
  const visitBody = ({ params, value }: TypedBody) => {
    for (const { pattern } of params) declare(pattern);
    visit(value);
  };
  const visit = (expr: Expr): void => {
    if (expr.kind === 'variable') read.add(expr.variable);
    else if (expr.kind === 'let') declare(expr.pattern);
    else if (expr.kind === 'match') for (const { pattern } of expr.arms) declare(pattern);
    else if (expr.kind === 'block')
      for (const statement of expr.statements) declare(statement.kind === 'let' ? statement.pattern : null);
    else if (expr.kind === 'closure') visitBody(expr.body);
    else if (expr.kind === 'const' && expr.block) visitBody(expr.block);
    if ((expr.kind !== 'assign' && expr.kind !== 'assignOp') || expr.target.kind !== 'variable')
      return forEachChild(expr, visit);
    assigned.add(expr.target.variable);
    visit(expr.value);
  };
  visitBody(body);
  const unused = declared.filter(
    (variable) => !read.has(variable) && !variable.name.startsWith('_') && variable.name !== 'self',
  );
  for (const variable of unused.sort((a, b) => a.span.lo - b.span.lo)) report(tcx, variable, assigned.has(variable));
}

function report({ diagnostics }: TyCtxt, { name, span, nameSpan, isShorthand }: Variable, isAssigned: boolean): void {
  if (diagnostics.sourceMap.hygiene.expansionOf(nameSpan)?.kind === 'desugaring') return;
  const message = isAssigned ? `variable \`${name}\` is assigned to, but never used` : `unused variable: \`${name}\``;
  const lint = diagnostics.lint('unused_variables', span, message);
  if (isShorthand) lint.suggest('try ignoring the field', span, `${name}: _`);
  else lint.suggest('if this is intentional, prefix it with an underscore', nameSpan, `_${name}`);
}
