/** Blocks and statements. */
import type { Span } from '@whittle/diagnostics/internal';
import type { Attribute, Block, Expr, Statement } from '../ast/index.js';
import { isBlockLike, Precedence } from '../precedence.js';
import { joinAttributes, readInnerAttributes, readOuterAttributes } from './attributes.js';
import { reading } from '../engine/combinators.js';
import type { Cursor } from '../engine/cursor.js';
import { continueExpr, readExpr, readExprIn, STATEMENT } from './expressions/operators.js';
import { readPostfix } from './expressions/postfix.js';
import { readItem, startsItem, startsMacroCall } from './items/item.js';
import { readMacroCall, readPath } from './paths.js';
import { readPattern } from './patterns.js';
import { attempt, SyntaxFailure, type Reader } from '../engine/reader.js';
import { skipStatement } from './recovery.js';
import { failOnDanglingDoc, readSemicolon } from './terminals.js';
import { readType } from './types.js';
import { compact } from '../lists.js';

export const blockWithAttributes = reading(readBlockWithAttributes);

/** Reads a block where inner attributes have nothing to apply to. */
export function readBlock(input: Reader): Block {
  const [attrs, block] = readBlockWithAttributes(input);
  if (attrs.length > 0) input.error(attrs[0].span, 'an inner attribute is not permitted in this context');
  return block;
}

export function readBlockWithAttributes(input: Reader): readonly [readonly Attribute[], Block] {
  if (input.is('$block')) return input.within('$block', readBlockWithAttributes);
  const { span } = input.at;
  input.descend();
  return input.ascend(input.within('{', (inside) => [readInnerAttributes(inside), readBlockContent(inside, span)]));
}

/** Reads one statement and the semicolon that it needs. The last one in a macro's output needs none. */
export function readStatement(input: Reader): Statement {
  const start = input.at;
  const statement = readBareStatement(input);
  const endsOutput = input.is('end') && input.at.list.parent === null;
  switch (statement.kind) {
    case 'let': {
      if (start.kind === '$stmt' || endsOutput) input.eat(';');
      else readSemicolon(input);
      const { attrs, isSuper, pattern, type, init, otherwise } = statement;
      const span = attrs.length > 0 ? statement.span : input.spanFrom(start);
      return { kind: 'let', attrs, isSuper, pattern, type, init, otherwise, span };
    }
    case 'expr':
    case 'macro': {
      const isComplete = statement.kind === 'macro' || start.kind === '$stmt' || isBlockLike(statement.expr);
      if (!input.is(';') && (isComplete || input.is('end'))) return statement;
      readSemicolon(input);
      const { attrs } = statement;
      const span = attrs.length > 0 ? statement.span : input.spanFrom(start);
      return statement.kind === 'expr'
        ? { kind: 'expr', attrs, expr: statement.expr, hasSemicolon: true, span }
        : { kind: 'macro', attrs, call: statement.call, hasSemicolon: true, span };
    }
    default:
      return statement;
  }
}

/** Reads a statement without its semicolon, as a macro's `$s:stmt` does. */
export function readBareStatement(input: Reader): Statement {
  const attrs = readOuterAttributes(input);
  const start = input.at;
  if (start.kind === 'let' || (start.kind === 'super' && start.next.kind === 'let')) return readLet(input, attrs);
  if (start.kind === '$stmt') return withAttributes(attrs, input.within('$stmt', readBareStatement));
  if (start.kind === ';' || start.kind === 'end') {
    const last = attrs.at(-1);
    if (last?.args.kind === 'docComment') failOnDanglingDoc(input, last);
    if (last) input.fail(last.span, 'expected statement after outer attribute');
    return { kind: 'empty', span: input.expect(';').span };
  }
  if (startsMacroCall(start)) return readMacroStatement(input, attrs);
  if (startsItem(start)) {
    const item = readItem(input, attrs, 'module');
    return { kind: 'item', item, span: item.span };
  }
  return expressionStatement(attrs, readExprIn(input, STATEMENT));
}

function readBlockContent(input: Reader, span: Span): Block {
  const statements: Statement[] = [];
  let isRecovered = false;
  while (!input.is('end')) {
    const start = input.at;
    const statement = attempt(input, readStatement);
    if (statement instanceof SyntaxFailure) {
      isRecovered = true;
      input.at = skipStatement(start, statement.span);
    } else statements.push(statement);
  }
  if (isRecovered) statements.push(expressionStatement([], { kind: 'error', span }));
  return { statements: compact(statements), isUnsafe: false, isRecovered, span };
}

function expressionStatement(attrs: readonly Attribute[], expr: Expr): Statement {
  return { kind: 'expr', attrs, expr, hasSemicolon: false, span: expr.span };
}

function withAttributes(attrs: readonly Attribute[], statement: Statement): Statement {
  if (attrs.length === 0 || statement.kind === 'empty') return statement;
  if (statement.kind !== 'item') return { ...statement, attrs: joinAttributes(attrs, statement.attrs) };
  return { ...statement, item: { ...statement.item, attrs: joinAttributes(attrs, statement.item.attrs) } };
}

function readLet(input: Reader, attrs: readonly Attribute[]): Statement {
  const start = input.at;
  const isSuper = input.eat('super');
  input.expect('let');
  const pattern = readPattern(input);
  const type = input.eat(':') ? readType(input) : null;
  const init = input.eat('=') ? readExpr(input) : null;
  if (pattern.kind === 'or' && start.next.kind !== '$pat') {
    input.error(pattern.span, '`let` bindings require top-level or-patterns in parentheses');
  }
  if (
    !init &&
    !input.is(';') &&
    !input.is('end') &&
    !input.startsLine() &&
    input.at.list.parent?.delimiter === '{' &&
    !input.at.list.state.isCapturing
  ) {
    input.unexpected(...(type ? [] : ['`:`']), '`;`', '`=`');
  }
  const otherwise = init && input.is('else') ? readLetElse(input, init) : null;
  return { kind: 'let', attrs, isSuper, pattern, type, init, otherwise, span: input.spanFrom(start) };
}

function readLetElse(input: Reader, init: Expr): Block {
  const { previousSpan } = input.at;
  const [last] = input.bump().treesBefore(1);
  if (last.kind === 'group' && last.delimiter === '{') {
    const brace = { ...previousSpan, lo: previousSpan.hi - 1 };
    input.error(brace, 'right curly brace `}` before `else` in a `let...else` statement not allowed');
  } else if (last.kind !== 'group' || !last.captured) {
    if (init.kind === 'binary' && (init.operator === '&&' || init.operator === '||')) {
      input.error(init.span, `a \`${init.operator}\` expression cannot be directly assigned in \`let...else\``);
    }
  }
  if (input.is('if')) input.fail(input.at.span, 'conditional `else if` is not supported for `let...else`');
  return readBlock(input);
}

/** A call is a statement of its own unless an operator follows it, or it gives a block its value. */
function readMacroStatement(input: Reader, attrs: readonly Attribute[]): Statement {
  const start: Cursor = input.at;
  const call = readMacroCall(input, readPath(input, 'expression'));
  const { span } = call;
  const endsOutput = input.is('end') && input.at.list.parent?.delimiter !== '{';
  if (input.is(';') || endsOutput || (call.args.delimiter === '{' && !input.is('.') && !input.is('?'))) {
    return { kind: 'macro', attrs, call, hasSemicolon: false, span };
  }
  const operand = readPostfix(input, { kind: 'macro', call, span }, start, STATEMENT);
  return expressionStatement(attrs, continueExpr(input, operand, start, STATEMENT, Precedence.assignment));
}
