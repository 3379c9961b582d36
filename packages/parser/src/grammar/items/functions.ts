/** Functions and their parameters. */
import { endOf } from '@whittle/diagnostics/internal';
import type { Attribute, Block, FnSignature, Param, Pattern, Safety, Type } from '../../ast/index.js';
import { joinAttributes, readOuterAttributes } from '../attributes.js';
import { reading } from '../../engine/combinators.js';
import type { Cursor } from '../../engine/cursor.js';
import { readGenerics, readWhereClause, withWhereClause } from '../generics.js';
import { readSinglePattern } from '../patterns.js';
import type { Reader } from '../../engine/reader.js';
import { readBlockWithAttributes } from '../statements.js';
import { identAt, readAbi, readLifetime, readName } from '../terminals.js';
import { readParamType, readType } from '../types.js';
import { startsItem, type ItemBuilder } from './item.js';
import { NONE } from '../../lists.js';

export const fnItem = reading((input) => readFunction(input, false));

/** In Rust 2015, the parameters of a trait's methods need no names. */
export const traitFnItem = reading((input) => readFunction(input, true));

export function readSafety(input: Reader): Safety {
  return input.eat('unsafe') ? 'unsafe' : input.eatWord('safe') ? 'safe' : 'default';
}

function readFunction(input: Reader, isInTrait: boolean): ItemBuilder {
  const start = input.at;
  const isConst = input.eat('const');
  if (input.is('name') && input.at.isWord('async')) {
    input.error(input.at.span, '`async fn` is not permitted in Rust 2015', 'E0670');
  }
  const isAsync = input.eatWord('async');
  const safety = readSafety(input);
  const abi = readAbi(input);
  input.expect('fn');
  const name = readName(input);
  const declared = readGenerics(input);
  const { hasSelf, params } = input.within('(', (inside) => readParams(inside, isInTrait));
  const output = readOutput(input);
  const signature = { isConst, isAsync, safety, abi, hasSelf, params, output, span: input.spanFrom(start) };
  const generics = withWhereClause(declared, readWhereClause(input));
  const [inner, body] = readBody(input);
  return ({ attrs, visibility, span }) => ({
    kind: 'fn',
    attrs: joinAttributes(attrs, inner),
    visibility,
    span,
    isDefault: false,
    name,
    generics,
    signature,
    body,
  });
}

function readOutput(input: Reader): Type | null {
  if (input.is(':') || input.is('=>')) {
    const { span } = input.bump();
    input.error(span, 'return types are denoted using `->`').suggest('use `->` instead', span, '->');
  } else if (!input.eat('->')) return null;
  return readType(input);
}

function readBody(input: Reader): readonly [readonly Attribute[], Block | null] {
  if (input.eat(';')) return [NONE, null];
  if (input.is('{') || input.is('$block')) return readBlockWithAttributes(input);
  if (!input.startsLine() || !(input.is('end') || startsItem(input.at))) input.unexpected('`->`', '`where`', '`{`');
  return input.fail(endOf(input.at.previousSpan), 'expected `;` or `{` after this signature');
}

function readParams(input: Reader, isInTrait: boolean): Pick<FnSignature, 'hasSelf' | 'params'> {
  let hasSelf = false;
  let count = 0;
  const params = input.commaSeparated((): Param => {
    const attrs = readOuterAttributes(input);
    const isFirst = count++ === 0;
    if (!startsSelf(input.at)) return readParam(input, attrs, isInTrait && input.edition === '2015');
    const self = readSelf(input, attrs);
    if (!isFirst) input.fail(self.span, 'unexpected `self` parameter in function', null, 'it has to come first');
    hasSelf = true;
    return self;
  });
  return { hasSelf, params };
}

function startsSelf(cursor: Cursor): boolean {
  let at = cursor;
  if (at.kind === '&') at = at.next.kind === 'lifetime' ? at.next.next : at.next;
  if (at.kind === 'mut') at = at.next;
  return at.kind === 'self' && at.next.kind !== '::';
}

function readSelf(input: Reader, attrs: readonly Attribute[]): Param {
  const start = input.at;
  const isReference = input.eat('&');
  const lifetime = input.is('lifetime') ? readLifetime(input) : null;
  const isMutable = input.eat('mut');
  const name = identAt(input.bump());
  const span = input.spanFrom(start);
  const pattern: Pattern = {
    kind: 'binding',
    byRef: null,
    isMutable: isMutable && !isReference,
    name,
    subpattern: null,
    span,
  };
  const pointee: Type = { kind: 'implicitSelf', span: name.span };
  if (isReference) return { attrs, pattern, type: { kind: 'reference', lifetime, isMutable, pointee, span }, span };
  return { attrs, pattern, type: input.eat(':') ? readType(input) : pointee, span: input.spanFrom(start) };
}

function readParam(input: Reader, attrs: readonly Attribute[], mayBeAnonymous: boolean): Param {
  const start = input.at;
  if (start.kind === '...' || (mayBeAnonymous && !startsWithName(start))) {
    const type = readParamType(input);
    if (input.is(':')) input.fail(type.span, "patterns aren't allowed in methods without bodies", 'E0642');
    return { attrs, pattern: { kind: 'wildcard', span: type.span }, type, span: type.span };
  }
  const pattern = readSinglePattern(input);
  if (input.is('|')) input.fail(pattern.span, 'function parameters require top-level or-patterns in parentheses');
  input.expect(':');
  return { attrs, pattern, type: readParamType(input), span: input.spanFrom(start) };
}

function startsWithName(cursor: Cursor): boolean {
  const at = cursor.kind === '&' || cursor.kind === '&&' || cursor.kind === 'mut' ? cursor.next : cursor;
  return (at.kind === 'name' || at.kind === '_' || at.kind === '$pat') && at.next.kind === ':';
}
