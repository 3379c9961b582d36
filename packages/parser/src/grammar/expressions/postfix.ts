/** Calls, fields, indexing and `?`. */
import { makeSpan } from '@whittle/diagnostics/internal';
import type { Expr, Ident } from '../../ast/index.js';
import { isBlockLike } from '../../precedence.js';
import type { Cursor } from '../../engine/cursor.js';
import { isWordToken } from '../first-sets.js';
import { readSegment } from '../paths.js';
import { describe, type Reader } from '../../engine/reader.js';
import { readName } from '../terminals.js';
import { readExpr, type Place } from './operators.js';

/** Reads the postfix operators after `first`, an operand that began at `start`. */
export function readPostfix(input: Reader, first: Expr, start: Cursor, place: Place): Expr {
  let base = first;
  for (let links = 1; ; links++) {
    input.checkChainLength(links);
    if (input.eat('.')) base = readAfterDot(input, base, start);
    else if (input.eat('?')) base = { kind: 'try', operand: base, span: input.spanFrom(start) };
    else if (place.startsStatement && isBlockLike(base)) return base;
    else if (input.is('('))
      base = { kind: 'call', callee: base, args: readArguments(input), span: input.spanFrom(start) };
    else if (input.is('['))
      base = { kind: 'index', base, index: input.within('[', readExpr), span: input.spanFrom(start) };
    else return base;
  }
}

/** The name of a field in a struct expression or pattern, which may be an index. */
export function readFieldName(input: Reader): Ident {
  if (!input.is('literal')) return readName(input);
  const [name, ...others] = readIndices(input);
  return others.length === 0 ? name : input.fail(name.span, 'expected identifier, found a float');
}

/** Reads the tuple indices in a literal. The scanner takes the `0.1` of `pair.0.1` for one float. */
export function readIndices(input: Reader): readonly Ident[] {
  if (input.at.treeKind === 'group') return input.within(input.at.kind, readIndices);
  const { at } = input;
  const { kind, text, span } = at;
  if (kind === 'literal' && /^\d+[a-z_]\w*$/i.test(text) && !/^(0[box]|\d+(e\d|_\d))/i.test(text)) {
    input.fail(span, 'suffixes on a tuple index are invalid');
  }
  if (kind !== 'literal' || !/^\d\w*(\.\w*)?$/.test(text)) input.fail(span, `unexpected token: ${describe(at)}`);
  input.bump();
  const dot = text.indexOf('.');
  if (dot < 0) return [{ name: text, span }];
  return [
    { name: text.slice(0, dot), span: makeSpan(span.file, span.lo, span.lo + dot, span.ctxt) },
    { name: text.slice(dot + 1), span: makeSpan(span.file, span.lo + dot + 1, span.hi, span.ctxt) },
  ];
}

function readArguments(input: Reader): readonly Expr[] {
  return input.within('(', (inside) => inside.commaSeparated(readExpr));
}

function readAfterDot(input: Reader, base: Expr, start: Cursor): Expr {
  if (input.eat('await')) return { kind: 'await', operand: base, span: input.spanFrom(start) };
  if (!isWordToken(input.at)) {
    const names = readIndices(input);
    const span = input.spanFrom(start);
    // In `pair.0. 1` the literal ends with the second dot.
    return names.reduce<Expr>(
      (base, name) => (name.name === '' ? readAfterDot(input, base, start) : { kind: 'field', base, name, span }),
      base,
    );
  }
  const method = readSegment(input, 'expression');
  if (input.is('(')) {
    return { kind: 'methodCall', receiver: base, method, args: readArguments(input), span: input.spanFrom(start) };
  }
  if (method.args) input.error(method.args.span, 'field expressions cannot have generic arguments');
  return { kind: 'field', base, name: method.ident, span: input.spanFrom(start) };
}
