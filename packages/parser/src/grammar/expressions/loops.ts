/** Loops, labels, `break` and `continue`. */
import type { Span } from '@whittle/diagnostics/internal';
import { apply, kright, seq } from 'typescript-parsec';
import type { Expr, Ident } from '../../ast/index.js';
import { dispatch, expected, production, reading, token } from '../../engine/combinators.js';
import { pattern } from '../patterns.js';
import { describe, type Grammar, type Reader } from '../../engine/reader.js';
import { blockWithAttributes } from '../statements.js';
import { readLifetime } from '../terminals.js';
import { head, readBlockExpr, readCondition, withAttributes } from './control-flow.js';
import { readExpr, startsOperand, type Place } from './operators.js';

export function readLoop(input: Reader): Expr {
  const start = input.at;
  if (
    start.kind === 'for' &&
    start.next.kind === '(' &&
    start.next.group?.trees.some((tree) => tree.kind === 'punct' && tree.text === ';')
  ) {
    input.fail(
      start.next.span,
      'Rust has no C-style `for` loop',
      null,
      'write `for i in 0..n { ... }`, or use `while`',
    );
  }
  return input.take(loop)(null, input.spanFrom(start));
}

export function readLabelled(input: Reader): Expr {
  const start = input.at;
  const label = readLifetime(input, 'labels');
  if (!input.eat(':')) {
    const isLoop = ['loop', 'while', 'for', '{'].includes(input.at.kind);
    if (isLoop) input.error(label.span, 'labeled expression must be followed by `:`');
    else
      input.fail(
        label.span,
        `expected expression, found ${describe(start)}`,
        null,
        'a character needs a closing quote',
      );
  }
  if (input.is('{') || input.is('$block')) return readBlockExpr(input, label, start);
  return input.take(loop)(label, input.spanFrom(start));
}

export function readLoopJump(input: Reader, place: Place): Expr {
  const start = input.bump();
  const label = input.is('lifetime') && input.at.next.kind !== ':' ? readLifetime(input, 'labels') : null;
  if (start.kind === 'continue') return { kind: 'continue', label, span: input.spanFrom(start) };
  if (input.is('lifetime') && !label) {
    input.error(
      input.at.span,
      'parentheses are required around this expression to avoid confusion with a labeled break expression',
    );
  }
  const value = startsOperand(input.at, place) ? readExpr(input) : null;
  return { kind: 'break', label, value, span: input.spanFrom(start) };
}

type LoopBuilder = (label: Ident | null, span: Span) => Expr;

const loop: Grammar<LoopBuilder> = production(() => {
  const inKeyword = reading(
    (input) => input.eat('in') || input.fail(input.at.previousSpan, 'missing `in` in `for` loop'),
  );
  return dispatch<LoopBuilder>(
    {
      loop: apply(
        kright(token('loop'), blockWithAttributes),
        ([attrs, body]) =>
          (label, span) =>
            withAttributes(attrs, { kind: 'loop', label, body, span }),
      ),
      while: apply(
        kright(token('while'), seq(reading(readCondition), blockWithAttributes)),
        ([condition, [attrs, body]]) =>
          (label, span) =>
            withAttributes(attrs, { kind: 'while', label, condition, body, span }),
      ),
      for: apply(
        kright(token('for'), seq(pattern, kright(inKeyword, head), blockWithAttributes)),
        ([pattern, iterable, [attrs, body]]) =>
          (label, span) =>
            withAttributes(attrs, { kind: 'for', label, pattern, iterable, body, span }),
      ),
    },
    expected('`while`', '`for`', '`loop`', '`{`'),
  );
});
