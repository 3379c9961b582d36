/** Patterns. */
import { kright, seq } from 'typescript-parsec';
import type { BindingPattern, Expr, FieldPattern, Pattern } from '../ast/index.js';
import { readOuterAttributes } from './attributes.js';
import { after, commaList, isPresent, node, production, reading, token } from '../engine/combinators.js';
import type { Cursor } from '../engine/cursor.js';
import { readExpr } from './expressions/operators.js';
import { readFieldName } from './expressions/postfix.js';
import { isRangeOperator, isWordToken, startsPath, startsQualifiedPath, startsSignedLiteral } from './first-sets.js';
import { readQualifiedMacroCall, readQualifiedPath, type QualifiedPath } from './paths.js';
import type { Grammar, Reader } from '../engine/reader.js';
import { name, readName, readSignedLiteral } from './terminals.js';

export const pattern = reading(readPattern);

/** A pattern with no `|` at its top, as in a parameter. */
const singlePattern = reading(readSinglePattern);

export function readPattern(input: Reader): Pattern {
  const start = input.at;
  input.eat('|');
  const first = readSinglePattern(input);
  if (!input.is('|') && !input.is('||')) return first;
  const alternatives = [first];
  while (input.is('|') || input.is('||')) {
    const bar = input.bump();
    if (bar.kind === '||')
      input.error(bar.span, 'unexpected token `||` in pattern').suggest('use a single `|`', bar.span, '|');
    if (['=>', 'if', '=', ':', ',', ';', 'end'].includes(input.at.kind)) {
      input.error(bar.span, 'a trailing `|` is not allowed in an or-pattern');
    } else alternatives.push(readSinglePattern(input));
  }
  return { kind: 'or', alternatives, span: input.spanFrom(start) };
}

export function readSinglePattern(input: Reader): Pattern {
  input.descend();
  return input.ascend(readPatternForm(input));
}

function readPatternForm(input: Reader): Pattern {
  const start = input.at;
  const { span } = start;
  switch (start.kind) {
    case 'name':
      return continuesPath(start.next) ? readPathPattern(input) : readBinding(input);
    case '_':
    case '!':
      return { kind: input.bump().kind === '_' ? 'wildcard' : 'never', span };
    case '&':
    case '&&':
      return readReference(input);
    case '(':
      return readTuple(input);
    case '[':
      return input.take(slice);
    case 'ref':
      return input.take(referenceBinding);
    case 'mut':
      return readMutableBinding(input);
    case 'box':
      return input.take(boxed);
    case '..':
    case '..=':
    case '...':
      if (start.kind === '...') input.fail(span, startsRangeEnd(start.next) ? RANGE_TO_WITH_DOTS : 'unexpected `...`');
      if (start.kind === '..=' || startsRangeEnd(start.next)) return readRange(input, null, start);
      return { kind: 'rest', span: input.bump().span };
    case '$pat':
      return input.within('$pat', readPattern);
  }
  if (start.kind === '$expr' || startsSignedLiteral(start)) {
    const value = readRangeEnd(input);
    return isRangeOperator(input.at) ? readRange(input, value, start) : { kind: 'literal', value, span: value.span };
  }
  if (startsPath(start) || startsQualifiedPath(start)) return readPathPattern(input);
  return isWordToken(start) && start.kind !== 'in' ? readBinding(input) : input.unexpected('pattern');
}

const RANGE_TO_WITH_DOTS = 'range-to patterns with `...` are not allowed';

const slice: Grammar<Pattern> = production(() =>
  node(commaList('[', pattern), (elements, span) => ({ kind: 'slice', elements, span })),
);

const boxed: Grammar<Pattern> = production(() =>
  node(kright(token('box'), singlePattern), (inner, span) => ({ kind: 'box', inner, span })),
);

const referenceBinding: Grammar<Pattern> = production(() =>
  node(
    kright(token('ref'), seq(isPresent(token('mut')), name, after('@', singlePattern))),
    ([isMutable, name, subpattern], span) => ({
      kind: 'binding',
      byRef: isMutable ? 'mutable' : 'shared',
      isMutable: false,
      name,
      subpattern,
      span,
    }),
  ),
);

function continuesPath(cursor: Cursor): boolean {
  const { kind } = cursor;
  return kind === '(' || kind === '::' || kind === '{' || kind === '!' || isRangeOperator(cursor);
}

function readBinding(input: Reader): BindingPattern {
  const start = input.at;
  const name = readName(input);
  const subpattern = input.eat('@') ? readSinglePattern(input) : null;
  const span = subpattern ? input.spanFrom(start) : name.span;
  return { kind: 'binding', byRef: null, isMutable: false, name, subpattern, span };
}

function readMutableBinding(input: Reader): Pattern {
  const start = input.bump();
  if (input.is('mut')) input.fail(input.at.span, '`mut` on a binding may not be repeated');
  if (input.is('$pat')) input.unexpected('identifier');
  const inner = readSinglePattern(input);
  const span = input.spanFrom(start);
  if (inner.kind !== 'binding') return input.fail(span, '`mut` must be followed by a named binding');
  if (inner.byRef) input.error(span, 'mutable by-reference bindings are experimental', 'E0658').help('write `ref mut`');
  return { kind: 'binding', byRef: inner.byRef, isMutable: true, name: inner.name, subpattern: inner.subpattern, span };
}

function readReference(input: Reader): Pattern {
  const start = input.at;
  input.eatStart('&');
  if (input.is('lifetime')) input.error(input.at.span, `unexpected lifetime \`${input.bump().text}\` in pattern`);
  const isMutable = input.eat('mut');
  const isCaptured = input.is('$pat');
  const inner = readSinglePattern(input);
  if (inner.kind === 'range' && inner.operator !== '...' && !isCaptured) {
    input.error(inner.span, 'the range pattern here has ambiguous interpretation').help('put parentheses around it');
  }
  return { kind: 'reference', isMutable, inner, span: input.spanFrom(start) };
}

function readTuple(input: Reader): Pattern {
  const { span } = input.at;
  return input.within('(', (inside) => {
    if (inside.is('end')) return { kind: 'tuple', elements: [], span };
    const first = readPattern(inside);
    if (!inside.eat(',') && first.kind !== 'rest') return { kind: 'paren', inner: first, span };
    return { kind: 'tuple', elements: [first, ...inside.commaSeparated(readPattern)], span };
  });
}

function readPathPattern(input: Reader): Pattern {
  const start = input.at;
  const qualified = readQualifiedPath(input, 'expression');
  const { qself, path } = qualified;
  if (input.is('!'))
    return { kind: 'macro', call: readQualifiedMacroCall(input, qualified), span: input.spanFrom(start) };
  if (input.is('{')) return readStruct(input, qualified, start);
  if (isRangeOperator(input.at)) return readRange(input, { kind: 'path', qself, path, span: path.span }, start);
  if (!input.is('(')) return { kind: 'path', qself, path, span: path.span };
  const elements = input.within('(', (inside) => inside.commaSeparated(readPattern));
  return { kind: 'tupleStruct', qself, path, elements, span: input.spanFrom(start) };
}

function readStruct(input: Reader, { qself, path }: QualifiedPath, start: Cursor): Pattern {
  const fields: FieldPattern[] = [];
  const hasRest = input.within('{', (inside) => {
    while (!inside.is('end')) {
      const attrs = readOuterAttributes(inside);
      if (inside.eat('..')) {
        if (!inside.is('end')) inside.fail(inside.at.span, '`..` must be at the end and cannot have a trailing comma');
        return true;
      }
      fields.push(readField(inside, attrs));
      if (!inside.eat(',') && !inside.is('end')) inside.unexpected('`,`', '`}`');
    }
    return false;
  });
  return { kind: 'struct', qself, path, fields, hasRest, span: input.spanFrom(start) };
}

function readField(input: Reader, attrs: FieldPattern['attrs']): FieldPattern {
  const start = input.at;
  if (start.next.kind === ':') {
    const name = readFieldName(input);
    input.bump();
    return { attrs, name, pattern: readPattern(input), isShorthand: false, span: input.spanFrom(start) };
  }
  const isBoxed = input.eat('box');
  const byRef = input.eat('ref') ? (input.eat('mut') ? 'mutable' : 'shared') : null;
  const isMutable = !byRef && input.eat('mut');
  const name = input.is('literal') ? readFieldName(input) : readName(input);
  const span = input.spanFrom(start);
  const binding: Pattern = { kind: 'binding', byRef, isMutable, name, subpattern: null, span };
  return { attrs, name, pattern: isBoxed ? { kind: 'box', inner: binding, span } : binding, isShorthand: true, span };
}

function startsRangeEnd(cursor: Cursor): boolean {
  return cursor.kind === '$expr' || startsSignedLiteral(cursor) || startsPath(cursor) || startsQualifiedPath(cursor);
}

function readRange(input: Reader, from: Expr | null, start: Cursor): Pattern {
  const { kind, span: operatorSpan } = input.bump();
  const end = startsRangeEnd(input.at) ? readRangeEnd(input) : null;
  const operator = kind === '..' ? '..' : kind === '..=' ? '..=' : '...';
  if (!end && operator === '..=' && input.is('=') && input.at.span.lo === operatorSpan.hi) {
    input.fail(input.at.span, 'unexpected `=` after inclusive range');
  }
  if (!end && operator !== '..') input.fail(operatorSpan, 'inclusive range with no end', 'E0586', 'use `..` instead');
  return { kind: 'range', start: from, end, operator, span: input.spanFrom(start) };
}

function readRangeEnd(input: Reader): Expr {
  if (input.is('$expr')) return input.within('$expr', readExpr);
  if (startsSignedLiteral(input.at)) return readSignedLiteral(input);
  const { qself, path } = readQualifiedPath(input, 'expression');
  return { kind: 'path', qself, path, span: path.span };
}
