/** The operands of an expression: literals, paths, tuples, arrays and struct expressions. */
import type { Span } from '@whittle/diagnostics/internal';
import type { Expr, FieldInit } from '../../ast/index.js';
import { readOuterAttributes } from '../attributes.js';
import type { Cursor } from '../../engine/cursor.js';
import { startsPath, startsQualifiedPath } from '../first-sets.js';
import { readQualifiedMacroCall, readQualifiedPath, type QualifiedPath } from '../paths.js';
import type { Reader } from '../../engine/reader.js';
import { readLiteral, readName } from '../terminals.js';
import { readClosure, startsClosure } from './closures.js';
import { readBlockExpr, readControlFlow } from './control-flow.js';
import { ANYWHERE, readExpr, type Place } from './operators.js';
import { readFieldName } from './postfix.js';

export function readPrimary(input: Reader, place: Place = ANYWHERE): Expr {
  const start = input.at;
  switch (start.kind) {
    case 'name':
    case 'self':
      return readPathExpr(input, place);
    case 'literal':
    case 'true':
    case 'false':
      return readLiteral(input);
    case '(':
      return input.within('(', (inside) => readTupleContent(inside, start.span));
    case '[':
      return input.within('[', (inside) => readArrayContent(inside, start.span));
    case '{':
    case '$block':
      return readBlockExpr(input, null, start);
    case '$expr':
    case '$literal':
      return input.within(start.kind, readExpr);
    case '_':
      return { kind: 'underscore', span: input.bump().span };
  }
  if (startsPath(start) || startsQualifiedPath(start)) return readPathExpr(input, place);
  return startsClosure(start) ? readClosure(input, place) : readControlFlow(input, place);
}

function readPathExpr(input: Reader, place: Place): Expr {
  const start = input.at;
  const qualified = readQualifiedPath(input, 'expression');
  if (input.is('!'))
    return { kind: 'macro', call: readQualifiedMacroCall(input, qualified), span: input.spanFrom(start) };
  if (input.is('{') && (place.allowsStruct || canOnlyBeFields(input.at.inside))) {
    const struct = readStruct(input, qualified, start);
    if (!place.allowsStruct) {
      input.error(struct.span, 'struct literals are not allowed here').help('put parentheses around it');
    }
    return struct;
  }
  return { kind: 'path', qself: qualified.qself, path: qualified.path, span: qualified.path.span };
}

/** No block starts with `name,` or `name:`. */
function canOnlyBeFields(first: Cursor): boolean {
  return first.kind === 'name' && (first.next.kind === ',' || first.next.kind === ':');
}

function readTupleContent(input: Reader, span: Span): Expr {
  if (input.is('end')) return { kind: 'tuple', elements: [], span };
  const first = readExpr(input);
  if (input.is('end')) return { kind: 'paren', inner: first, span };
  if (!input.eat(',')) input.unexpected('`)`', '`,`', 'an operator');
  return { kind: 'tuple', elements: [first, ...input.commaSeparated(readExpr)], span };
}

function readArrayContent(input: Reader, span: Span): Expr {
  if (input.is('end')) return { kind: 'array', elements: [], span };
  const first = readExpr(input);
  if (input.eat(';')) return { kind: 'repeat', element: first, count: readExpr(input), span };
  if (!input.eat(',') && !input.is('end')) input.unexpected('`,`', '`;`', '`]`', 'an operator');
  return { kind: 'array', elements: [first, ...input.commaSeparated(readExpr)], span };
}

function readStruct(input: Reader, { qself, path }: QualifiedPath, start: Cursor): Expr {
  const fields: FieldInit[] = [];
  const { base, restSpan } = input.within('{', (inside) => {
    while (!inside.is('end') && !inside.is('..')) {
      fields.push(readField(inside));
      if (!inside.eat(',') && !inside.is('end')) inside.unexpected('`,`', '`}`', 'an operator');
    }
    const restSpan = inside.is('..') ? inside.bump().span : null;
    const base = inside.is('end') ? null : readExpr(inside);
    if (inside.is(',')) inside.error(inside.bump().span, 'cannot use a comma after the base struct');
    return { base, restSpan };
  });
  return { kind: 'struct', qself, path, fields, base, restSpan, span: input.spanFrom(start) };
}

function readField(input: Reader): FieldInit {
  const attrs = readOuterAttributes(input);
  const start = input.at;
  if (start.next.kind === ':' || start.next.kind === '=') {
    const name = readFieldName(input);
    const { kind, span } = input.bump();
    if (kind === '=') input.error(span, 'expected `:`, found `=`').suggest('a field is set with a colon', span, ':');
    return { attrs, name, value: readExpr(input), isShorthand: false, span: input.spanFrom(start) };
  }
  const name = readName(input);
  const { span } = name;
  const path = { isGlobal: false, segments: [{ ident: name, args: null }], span };
  return { attrs, name, value: { kind: 'path', qself: null, path, span }, isShorthand: true, span };
}
