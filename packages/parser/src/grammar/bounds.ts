/** Bounds, with the `!`, `||` and `&&` of boolean bounds. */
import type { Bound, GenericParam, Ident } from '../ast/index.js';
import { reading } from '../engine/combinators.js';
import type { Cursor } from '../engine/cursor.js';
import { startsBound } from './first-sets.js';
import { readBinder } from './generics.js';
import { readPath } from './paths.js';
import type { Reader } from '../engine/reader.js';
import { identAt, readLifetime, readName } from './terminals.js';

export const bounds = reading(readBounds);

/** Reads `A + B`, which may be empty. A formula with `||` or `&&` comes back as a single bound. */
export function readBounds(input: Reader): readonly Bound[] {
  const start = input.at;
  const first = readConjunction(input);
  if (!input.is('||') || first.length === 0) return first;
  const operands = [conjoin(input, first, start)];
  while (input.eat('||')) {
    const operandStart = input.at;
    operands.push(conjoin(input, readConjunction(input), operandStart));
  }
  return [{ kind: 'any', operands, span: input.spanFrom(start) }];
}

/** Reads bounds joined by `+` alone, as in a `dyn` type, where `||` and `&&` belong to an expression around it. */
export function readSum(input: Reader): Bound[] {
  const sum: Bound[] = [];
  while (startsBound(input.at) || input.is('dyn') || input.is('impl')) {
    sum.push(readBound(input));
    if (!input.eatStart('+')) break;
  }
  return sum;
}

export function readLifetimeBounds(input: Reader): readonly Bound[] {
  const outlived: Bound[] = [];
  while (input.is('lifetime')) {
    outlived.push(readBound(input));
    if (!input.eatStart('+')) break;
  }
  return outlived;
}

export function readBound(input: Reader): Bound {
  const start = input.at;
  switch (start.kind) {
    case 'lifetime':
      return { kind: 'outlives', lifetime: readLifetime(input), span: start.span };
    case 'use':
      return { kind: 'use', params: readCaptures(input), span: input.spanFrom(start) };
    case '(': {
      input.descend();
      const inner = input.within('(', (inside) => conjoin(inside, readBounds(inside), start));
      if (inner.kind === 'outlives') input.error(start.span, 'parenthesized lifetime bounds are not supported');
      return input.ascend(inner);
    }
    case '!': {
      input.bump();
      if (input.is('lifetime')) return readModifiedLifetime(input, start);
      input.descend();
      return input.ascend({ kind: 'not', operand: readBound(input), span: input.spanFrom(start) });
    }
    case 'dyn':
    case 'impl':
      input.error(start.span, `expected a trait bound, found \`${start.kind}\``).suggest('remove it', start.span, '');
      input.bump();
      return readTraitBound(input, []);
    default:
      return readTraitBound(input, readBinder(input) ?? [], start);
  }
}

/** Reads a trait bound whose binder, if it has one, is already read. */
export function readTraitBound(input: Reader, binder: readonly GenericParam[], start: Cursor = input.at): Bound {
  const modifier = input.at;
  const isConst = input.eat('const') || input.eat('[') || (input.eat('~') && input.expect('const') !== null);
  if (input.is('async')) input.at.list.state.session.diagnostics.unsupported(input.bump().span, '`async` bounds');
  const isMaybe = input.eat('?');
  if (input.is('lifetime') && input.at !== modifier) return readModifiedLifetime(input, modifier);
  if (isMaybe && binder.length > 0)
    input.error(modifier.span, '`for<...>` binder not allowed with `?` trait polarity modifier');
  if (input.is('for')) input.fail(input.at.span, '`for<...>` binder should be placed before trait bound modifiers');
  input.descend();
  const path = input.ascend(readPath(input, 'type'));
  return { kind: 'trait', binder, isMaybe, isConst, path, span: input.spanFrom(start) };
}

function readModifiedLifetime(input: Reader, modifier: Cursor): Bound {
  input.error(modifier.span, `\`${modifier.kind}\` may only modify trait bounds, not lifetime bounds`);
  return readBound(input);
}

function readConjunction(input: Reader): readonly Bound[] {
  const start = input.at;
  const operands = readSum(input);
  if (!input.is('&&') || operands.length === 0) return operands;
  while (input.eat('&&')) {
    if (!startsBound(input.at)) input.unexpected('a bound');
    for (const operand of readSum(input)) operands.push(operand);
  }
  return [{ kind: 'all', operands, span: input.spanFrom(start) }];
}

function conjoin(input: Reader, operands: readonly Bound[], start: Cursor): Bound {
  if (operands.length === 0) input.unexpected('a bound');
  return operands.length === 1 ? operands[0] : { kind: 'all', operands, span: input.spanFrom(start) };
}

function readCaptures(input: Reader): readonly Ident[] {
  const params: Ident[] = [];
  input.expect('use');
  if (!input.eatStart('<')) input.unexpected('`<`');
  while (!input.eatStart('>')) {
    params.push(
      input.is('lifetime') ? readLifetime(input) : input.is('Self') ? identAt(input.bump()) : readName(input),
    );
    if (!input.eat(',') && input.at.kind[0] !== '>') input.unexpected('`,`', '`>`');
  }
  return params;
}
