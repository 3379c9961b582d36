/** Lowers loops, labels, `break` and `continue`. */
import { makeSpan, nearestSpelling, spanContains, type Span } from '@whittle/diagnostics/internal';
import type { ast } from '@whittle/parser/internal';
import type { LabelTarget } from '../../resolve/scopes.js';
import type { Expr } from '../../schema/expressions.js';
import type { LocalId } from '../../schema/types.js';
import { desugaring, nextId, type BreakScope, type Lowering } from '../context.js';
import { lowerBlock, lowerBlockExpr } from './bodies.js';
import { arm, bindingPattern, block, blockExpr, callExpr, exprStatement, langItemPath } from './build.js';
import { variableExpr, variantPattern } from './build.js';
import { lowerExpr } from './expressions.js';
import { lowerPattern } from './patterns.js';

export function lowerLoop(cx: Lowering, { label, body, span }: ast.LoopExpr): Expr {
  const id = nextId(cx);
  const lowered = withLabel(cx, label, id, 'loop', () =>
    withBreakScope(cx, { kind: 'loop', id, source: 'loop' }, () => lowerBlock(cx, body)),
  );
  return { kind: 'loop', id, span, body: lowered, label, source: 'loop', headSpan: headOf(span, body.span, 'lo') };
}

/** `loop { if condition { body } else { break } }` */
export function lowerWhile(cx: Lowering, expr: ast.WhileExpr): Expr {
  const { label, span } = expr;
  const id = nextId(cx);
  const [condition, then] = withLabel(cx, label, id, 'while', () => [
    withBreakScope(cx, { kind: 'condition' }, () => lowerExpr(cx, expr.condition)),
    withBreakScope(cx, { kind: 'loop', id, source: 'while' }, () => lowerBlockExpr(cx, expr.body)),
  ]);
  const marked = desugaring(cx, 'while', span)(span);
  const otherwise = blockExpr(cx, [exprStatement(breakFrom(cx, id, marked), false)], marked);
  const test: Expr = { kind: 'if', id: nextId(cx), span: marked, condition, then, else: otherwise };
  return {
    kind: 'loop',
    id,
    span,
    body: block(cx, [], test, marked),
    label,
    source: 'while',
    headSpan: headOf(span, expr.condition.span, 'hi'),
  };
}

/**
 *     match IntoIterator::into_iter(iterable) {
 *         mut iter => loop { match Iterator::next(&mut iter) { None => break, Some(pattern) => body } }
 *     }
 */
export function lowerFor(cx: Lowering, expr: ast.ForExpr): Expr {
  const { label } = expr;
  const iterable = lowerExpr(cx, expr.iterable);
  const id = nextId(cx);
  const [pattern, body] = withLabel(
    cx,
    label,
    id,
    'for',
    () =>
      [
        lowerPattern(cx, expr.pattern, 'for binding'),
        withBreakScope(cx, { kind: 'loop', id, source: 'for' }, () => lowerBlockExpr(cx, expr.body)),
      ] as const,
  );
  const span = desugaring(cx, 'for', expr.span)(expr.span);
  const head = desugaring(cx, 'for', expr.iterable.span)(expr.iterable.span);
  const iterator = bindingPattern(cx, 'iter', head, true);
  const borrowed: Expr = {
    kind: 'borrow',
    id: nextId(cx),
    span: head,
    mutable: true,
    raw: false,
    operand: variableExpr(cx, iterator, head),
  };
  const arms = [
    arm(variantPattern(cx, 'None', null, head), breakFrom(cx, id, span)),
    arm(variantPattern(cx, 'Some', pattern, pattern.span), body),
  ];
  const next = callExpr(cx, langItemPath(cx, 'next', head), [borrowed], head);
  const step: Expr = { kind: 'match', id: nextId(cx), span: head, scrutinee: next, arms, source: 'for' };
  const headSpan = headOf(expr.span, expr.iterable.span, 'hi');
  const loop: Expr = {
    kind: 'loop',
    id,
    span,
    body: block(cx, [exprStatement(step, false)], null, span),
    label,
    source: 'for',
    headSpan,
  };
  const scrutinee = callExpr(cx, langItemPath(cx, 'into_iter', head), [iterable], head);
  const operand: Expr = { kind: 'match', id: nextId(cx), span, scrutinee, arms: [arm(iterator, loop)], source: 'for' };
  return { kind: 'dropTemps', id: nextId(cx), span: expr.span, operand };
}

export function lowerLabelledBlock(cx: Lowering, expr: ast.BlockExpr, label: ast.Ident): Expr {
  const id = nextId(cx);
  const lowered = withLabel(cx, label, id, 'block', () =>
    withBreakScope(cx, { kind: 'labelledBlock' }, () => lowerBlock(cx, expr.block)),
  );
  return { kind: 'block', id, span: expr.span, block: lowered, label };
}

export function lowerJump(cx: Lowering, expr: ast.BreakExpr | ast.ContinueExpr): Expr {
  const { label, span } = expr;
  const destination = label ? findLabel(cx, label) : innermostLoop(cx, expr);
  let target = destination?.id ?? null;
  if (expr.kind === 'continue') {
    if (destination?.source === 'block') {
      cx.diagnostics
        .error('E0696', span, '`continue` pointing to a labeled block')
        .primary("labeled blocks cannot be `continue`'d");
      target = null;
    }
    return { kind: 'continue', id: nextId(cx), span, target, label };
  }
  const value = expr.value && lowerExpr(cx, expr.value);
  if (value && (destination?.source === 'while' || destination?.source === 'for'))
    cx.diagnostics
      .error('E0571', span, `\`break\` with value from a \`${destination.source}\` loop`)
      .primary('can only break with a value inside `loop` or breakable block');
  return { kind: 'break', id: nextId(cx), span, target, label, value };
}

export function withBreakScope<T>(cx: Lowering, scope: BreakScope, lower: () => T): T {
  const outer = cx.body.breakScope;
  cx.body.breakScope = scope;
  const result = lower();
  cx.body.breakScope = outer;
  return result;
}

function withLabel<T>(
  cx: Lowering,
  label: ast.Ident | null,
  id: LocalId,
  source: LabelTarget['source'],
  lower: () => T,
): T {
  const target: LabelTarget = { id, source, isUsed: false };
  const result = cx.scopes.nested(() => {
    if (label) cx.scopes.declare('label', label, target, cx.module, true);
    return lower();
  });
  if (label && !target.isUsed && !label.name.startsWith("'_") && label.span.ctxt === 0)
    cx.diagnostics.lint('unused_labels', label.span, 'unused label');
  return result;
}

function findLabel(cx: Lowering, label: ast.Ident): LabelTarget | null {
  const { name, span } = label;
  const entry = cx.scopes.find('label', label);
  if (!entry) {
    const error = cx.diagnostics
      .error('E0426', span, `use of undeclared label \`${name}\``)
      .primary(`undeclared label \`${name}\``);
    const near = nearestSpelling(name, cx.scopes.names('label'));
    if (near) error.suggest('a similar label exists', span, near);
    return null;
  }
  entry.target.isUsed = true;
  if (entry.frame === cx.scopes.frame) return entry.target;
  cx.diagnostics
    .error('E0767', span, `use of unreachable label \`${name}\``)
    .label(entry.ident.span, 'unreachable label defined here')
    .note('labels are unreachable through functions, closures and constants');
  return null;
}

function innermostLoop(
  cx: Lowering,
  { kind, span }: ast.BreakExpr | ast.ContinueExpr,
): Pick<LabelTarget, 'id' | 'source'> | null {
  const scope = cx.body.breakScope;
  const { diagnostics } = cx;
  if (scope.kind === 'loop') return scope;
  if (scope.kind === 'closure')
    diagnostics.error('E0267', span, `\`${kind}\` inside of a closure`).label(scope.span, 'enclosing closure');
  else if (scope.kind === 'condition')
    diagnostics.error('E0590', span, '`break` or `continue` with no label in the condition of a `while` loop');
  else if (scope.kind === 'labelledBlock')
    diagnostics
      .error('E0695', span, `unlabeled \`${kind}\` inside of a labeled block`)
      .help('give it the label of its target');
  else diagnostics.error('E0268', span, `\`${kind}\` outside of a loop${kind === 'break' ? ' or labeled block' : ''}`);
  return null;
}

function breakFrom(cx: Lowering, target: LocalId, span: Span): Expr {
  return { kind: 'break', id: nextId(cx), span, target, label: null, value: null };
}

/** The start of `whole`, as far as one edge of `part`. */
function headOf(whole: Span, part: Span, edge: 'lo' | 'hi'): Span {
  return spanContains(whole, part) ? makeSpan(whole.file, whole.lo, part[edge], whole.ctxt) : whole;
}
