/** Walks the typed tree. */
import type { BindingPattern, Expr, Pattern } from './tree.js';

/** Visits the expressions directly inside `expr`, in order of evaluation. The body of a closure is not among them. */
export function forEachChild(expr: Expr, visit: (child: Expr) => void): void {
  switch (expr.kind) {
    case 'const':
    case 'variable':
    case 'offsetOf':
    case 'continue':
      return;
    case 'index':
      visit(expr.operand);
      return visit(expr.index);
    case 'call':
      visit(expr.callee);
      for (const arg of expr.args) visit(arg);
      return;
    case 'binary':
    case 'logical':
      visit(expr.left);
      return visit(expr.right);
    case 'aggregate':
      for (const field of expr.fields) visit(field);
      if (expr.base) visit(expr.base.value);
      return;
    case 'closure':
      for (const operand of expr.operands) visit(operand);
      return;
    case 'assign':
    case 'assignOp':
      visit(expr.value);
      return visit(expr.target);
    case 'let':
    case 'break':
    case 'return':
      if (expr.value) visit(expr.value);
      return;
    case 'if':
      visit(expr.condition);
      visit(expr.then);
      if (expr.else) visit(expr.else);
      return;
    case 'loop':
      return visit(expr.body);
    case 'match':
      visit(expr.scrutinee);
      for (const { guard, body } of expr.arms) {
        if (guard) visit(guard);
        visit(body);
      }
      return;
    case 'block':
      for (const statement of expr.statements) {
        if (statement.kind === 'expr') visit(statement.expr);
        if (statement.kind === 'let' && statement.value) visit(statement.value);
        if (statement.kind === 'let' && statement.else) visit(statement.else);
      }
      if (expr.tail) visit(expr.tail);
      return;
    default:
      return visit(expr.operand);
  }
}

const NO_PATTERNS: readonly Pattern[] = [];

export function subpatternsOf(pattern: Pattern): readonly Pattern[] {
  switch (pattern.kind) {
    case 'wild':
    case 'range':
    case 'float':
    case 'string':
      return NO_PATTERNS;
    case 'binding':
    case 'deref':
    case 'ascribe':
    case 'constant':
      return pattern.subpattern ? [pattern.subpattern] : NO_PATTERNS;
    case 'fields':
      return pattern.fields.map((field) => field.pattern);
    case 'slice':
      return [...pattern.prefix, ...(pattern.rest ? [pattern.rest] : []), ...pattern.suffix];
    case 'or':
      return pattern.alternatives;
  }
}

/** Visits each variable once, in order of declaration: in `a @ b` that is `b` first. */
export function forEachBinding(pattern: Pattern, visit: (binding: BindingPattern) => void): void {
  if (pattern.kind === 'or') return forEachBinding(pattern.alternatives[0], visit);
  if (pattern.kind === 'constant') return;
  for (const inner of subpatternsOf(pattern)) forEachBinding(inner, visit);
  if (pattern.kind === 'binding') visit(pattern);
}

/** The pattern without the written types around it. */
export function peelAscriptions(pattern: Pattern): Pattern {
  return pattern.kind === 'ascribe' ? peelAscriptions(pattern.subpattern) : pattern;
}

/** The pattern if it is only a name that binds by value. */
export function plainBinding(pattern: Pattern): BindingPattern | null {
  const inner = peelAscriptions(pattern);
  return inner.kind === 'binding' && inner.variable.mode === 'move' && !inner.subpattern ? inner : null;
}
