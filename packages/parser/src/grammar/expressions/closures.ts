/** Closures. */
import type { ClosureParam, Expr } from '../../ast/index.js';
import { readOuterAttributes } from '../attributes.js';
import type { Cursor } from '../../engine/cursor.js';
import { readBinder, startsGenericParams } from '../generics.js';
import { readSinglePattern } from '../patterns.js';
import type { Reader } from '../../engine/reader.js';
import { readType } from '../types.js';
import { readBlockExpr } from './control-flow.js';
import { operandPlace, readExprIn, type Place } from './operators.js';
import { compact } from '../../lists.js';

export function startsClosure(cursor: Cursor): boolean {
  if (cursor.kind === 'for') return startsGenericParams(cursor.next);
  let at = cursor;
  for (const qualifier of ['const', 'static', 'async', 'move']) if (at.kind === qualifier) at = at.next;
  return at.kind === '|' || at.kind === '||' || cursor.kind === 'move';
}

export function readClosure(input: Reader, place: Place): Expr {
  const start = input.at;
  const binder = readBinder(input);
  const isConst = input.eat('const');
  const isStatic = input.eat('static');
  const isAsync = input.eat('async');
  const isMove = input.eat('move');
  const params = readParams(input);
  const output = input.eat('->') ? readType(input) : null;
  const headerSpan = input.spanFrom(start);
  const body = output ? readBlockExpr(input, null, input.at) : readExprIn(input, operandPlace(place));
  const span = input.spanFrom(start);
  return { kind: 'closure', binder, isConst, isStatic, isAsync, isMove, params, output, body, headerSpan, span };
}

function readParam(input: Reader): ClosureParam {
  const start = input.at;
  const attrs = readOuterAttributes(input);
  const pattern = readSinglePattern(input);
  return { attrs, pattern, type: input.eat(':') ? readType(input) : null, span: input.spanFrom(start) };
}

function readParams(input: Reader): readonly ClosureParam[] {
  const params: ClosureParam[] = [];
  if (!input.eatStart('|')) input.unexpected('`|`', '`||`');
  while (!input.eatStart('|')) {
    params.push(readParam(input));
    if (!input.eat(',') && input.at.kind[0] !== '|') input.unexpected('`,`', '`|`');
  }
  return compact(params);
}
