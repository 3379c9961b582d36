/** The lints `unused_parens`, `while_true` and `redundant_semicolons`, which need syntax that lowering drops. */
import { ROOT_CONTEXT, type Diagnostics, type Span } from '@whittle/diagnostics/internal';
import type { ast } from '@whittle/parser/internal';

/** Looks at the direct parts of `expr`. Nothing that a macro wrote is linted. */
export function lintExprSyntax(diagnostics: Diagnostics, expr: ast.Expr): void {
  if (expr.span.ctxt !== ROOT_CONTEXT) return;
  switch (expr.kind) {
    case 'if':
      return lintParens(diagnostics, expr.condition, '`if` condition');
    case 'while':
      lintWhileTrue(diagnostics, expr);
      return lintParens(diagnostics, expr.condition, '`while` condition');
    case 'let':
      lintPatternParens(diagnostics, expr.pattern);
      return lintScrutineeParens(diagnostics, expr.scrutinee, '`let` scrutinee expression');
    case 'for':
      lintPatternParens(diagnostics, expr.pattern);
      return lintParens(diagnostics, expr.iterable, '`for` iterator expression');
    case 'match':
      lintParens(diagnostics, expr.scrutinee, '`match` scrutinee expression');
      for (const { attrs, pattern, body } of expr.arms) {
        if (attrs.length > 0) continue;
        lintPatternParens(diagnostics, pattern);
        lintParens(diagnostics, body, '`match` arm expression');
      }
      return;
    case 'return':
      return lintParens(diagnostics, expr.value, '`return` value');
    case 'index':
      return lintParens(diagnostics, expr.index, 'index expression');
    case 'assign':
    case 'compoundAssign':
      return lintParens(diagnostics, expr.right, 'assigned value');
    case 'call':
    case 'methodCall':
      for (const arg of expr.args)
        lintParens(diagnostics, arg, expr.kind === 'call' ? 'function argument' : 'method argument');
      return;
    default:
  }
}

export function lintBlockSyntax(diagnostics: Diagnostics, { statements, span }: ast.Block): void {
  if (span.ctxt !== ROOT_CONTEXT) return;
  statements.forEach((statement, index) => {
    if (statement.kind === 'empty') lintSemicolons(diagnostics, statements, index);
    else if (statement.kind === 'item' || statement.attrs.length > 0) return;
    else if (statement.kind === 'expr' && !statement.hasSemicolon)
      lintParens(diagnostics, statement.expr, 'block return value');
    else if (statement.kind === 'let') {
      lintPatternParens(diagnostics, statement.pattern);
      (statement.otherwise ? lintScrutineeParens : lintParens)(diagnostics, statement.init, 'assigned value');
    }
  });
}

function lintWhileTrue(diagnostics: Diagnostics, { condition, span }: ast.WhileExpr): void {
  let test = condition;
  while (test.kind === 'paren') test = test.inner;
  if (test.kind !== 'literal' || test.literal.kind !== 'bool' || !test.literal.value) return;
  diagnostics.lint('while_true', { ...span, hi: condition.span.hi }, 'denote infinite loops with `loop { ... }`');
}

/** Reports the run of empty statements that starts at `first`, if one does. */
function lintSemicolons(diagnostics: Diagnostics, statements: readonly ast.Statement[], first: number): void {
  if (statements[first - 1]?.kind === 'empty') return;
  let last = first;
  while (statements[last + 1]?.kind === 'empty') last++;
  const span = { ...statements[first].span, hi: statements[last].span.hi };
  if (span.ctxt !== ROOT_CONTEXT) return;
  diagnostics.lint('redundant_semicolons', span, `unnecessary trailing semicolon${last > first ? 's' : ''}`);
}

function lintParens(diagnostics: Diagnostics, expr: ast.Expr | null, place: string): void {
  if (expr?.kind === 'paren' && standsAnywhere(expr.inner)) reportParens(diagnostics, expr.span, place);
}

/** `let true = (a && b)` needs its parentheses. */
function lintScrutineeParens(diagnostics: Diagnostics, expr: ast.Expr | null, place: string): void {
  const inner = expr?.kind === 'paren' ? expr.inner : null;
  if (inner?.kind === 'range' || (inner?.kind === 'binary' && ['&&', '||'].includes(inner.operator))) return;
  lintParens(diagnostics, expr, place);
}

function lintPatternParens(diagnostics: Diagnostics, pattern: ast.Pattern): void {
  if (pattern.kind === 'paren' && !['or', 'range', 'macro'].includes(pattern.inner.kind))
    reportParens(diagnostics, pattern.span, 'pattern');
}

/** Whether `expr` has no exposed braces and no open end, either of which can make parentheses necessary. */
function standsAnywhere(expr: ast.Expr): boolean {
  switch (expr.kind) {
    case 'literal':
    case 'path':
    case 'paren':
    case 'tuple':
    case 'array':
    case 'repeat':
      return true;
    case 'borrow':
      return !expr.isRaw && standsAnywhere(expr.operand);
    case 'unary':
    case 'cast':
    case 'try':
      return standsAnywhere(expr.operand);
    case 'binary':
      return standsAnywhere(expr.left) && standsAnywhere(expr.right);
    case 'range':
      return expr.start !== null && expr.end !== null && standsAnywhere(expr.start) && standsAnywhere(expr.end);
    case 'call':
      return standsAnywhere(expr.callee);
    case 'methodCall':
      return standsAnywhere(expr.receiver);
    case 'field':
    case 'index':
      return standsAnywhere(expr.base);
    default:
      return false;
  }
}

function reportParens(diagnostics: Diagnostics, span: Span, place: string): void {
  if (span.ctxt !== ROOT_CONTEXT) return;
  diagnostics
    .lint('unused_parens', { ...span, hi: span.lo + 1 }, `unnecessary parentheses around ${place}`)
    .alsoPrimary({ ...span, lo: span.hi - 1 });
}
