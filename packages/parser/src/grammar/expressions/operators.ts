/** Prefix and binary operators, by precedence climbing. */
import { joinSpans } from '@whittle/diagnostics/internal';
import type { BinaryOperator, Expr } from '../../ast/index.js';
import { BINARY_PRECEDENCE, isBlockLike, Precedence } from '../../precedence.js';
import { readOuterAttributes } from '../attributes.js';
import { reading } from '../../engine/combinators.js';
import type { Cursor } from '../../engine/cursor.js';
import { isRangeOperator, startsExpression } from '../first-sets.js';
import type { Reader } from '../../engine/reader.js';
import { failOnDanglingDoc } from '../terminals.js';
import { readTypeWithoutPlus } from '../types.js';
import { findLet, reportMisplacedLet } from './control-flow.js';
import { readPostfix } from './postfix.js';
import { readPrimary } from './primary.js';

/** What the place of an expression allows. */
export interface Place {
  /** False in the head of `if` and its like, where a brace starts the body. */
  readonly allowsStruct: boolean;
  /** True in a condition or a guard. */
  readonly allowsLet: boolean;
  /** True at the start of a statement, where `{ a } - 1` is two statements. */
  readonly startsStatement: boolean;
}

export const ANYWHERE: Place = { allowsStruct: true, allowsLet: false, startsStatement: false };
export const BEFORE_BLOCK: Place = { allowsStruct: false, allowsLet: false, startsStatement: false };
export const STATEMENT: Place = { allowsStruct: true, allowsLet: false, startsStatement: true };

export const expr = reading(readExpr);

export function readExpr(input: Reader): Expr {
  return readExprIn(input, ANYWHERE);
}

/** Reads an expression whose operators all bind at least as tightly as `weakest`. */
export function readExprIn(input: Reader, place: Place, weakest: number = Precedence.assignment): Expr {
  const start = input.at;
  input.descend();
  if (isRangeOperator(start)) return input.ascend(readRange(input, null, place, start));
  return input.ascend(continueExpr(input, readPrefix(input, place), start, place, weakest));
}

/** Reads the binary operators after `first`, an operand that began at `start`. */
export function continueExpr(input: Reader, first: Expr, start: Cursor, place: Place, weakest: number): Expr {
  if (place.startsStatement && isBlockLike(first)) return first;
  let left = first;
  let previous = 0;
  for (let links = 1; ; links++) {
    const operator = input.at;
    const precedence = BINARY_PRECEDENCE.get(operator.kind) ?? 0;
    if (precedence < weakest) return left;
    input.checkChainLength(links);
    if (precedence === Precedence.comparison && previous === precedence) failOnChainedComparison(input, left);
    const misplaced = place.allowsLet && operator.kind !== '&&' && findLet(left);
    if (misplaced) reportMisplacedLet(input, misplaced.span);
    if (precedence === Precedence.range) return readRange(input, left, place, start);
    left = readOperation(input, left, start, place, precedence);
    previous = precedence;
  }
}

/** The place of an operand inside an expression in `place`. */
export function operandPlace(place: Place): Place {
  return place.allowsStruct ? ANYWHERE : BEFORE_BLOCK;
}

/** Whether an operand that may be left out, like that of `return` or `..`, is there. */
export function startsOperand(cursor: Cursor, place: Place): boolean {
  return startsExpression(cursor) && (cursor.kind !== '{' || place.allowsStruct);
}

function readOperation(input: Reader, left: Expr, start: Cursor, place: Place, precedence: number): Expr {
  const { kind, span: operatorSpan } = input.bump();
  if (kind === 'as') {
    const cast: Expr = { kind: 'cast', operand: left, type: readTypeWithoutPlus(input), span: input.spanFrom(start) };
    if (input.is('.') || input.is('?') || input.is('[')) {
      input.fail(cast.span, 'cast cannot be followed by a postfix operator', null, 'put parentheses around the cast');
    }
    return cast;
  }
  rejectForeignOperator(input, kind);
  const isAssignment = precedence === Precedence.assignment;
  const rightPlace = kind === '&&' && place.allowsLet ? place : operandPlace(place);
  const right = readExprIn(input, rightPlace, isAssignment ? precedence : precedence + 1);
  const span = input.spanFrom(start);
  if (kind === '=') return { kind: 'assign', operatorSpan, left, right, span };
  const operator = (isAssignment ? kind.slice(0, -1) : kind) as BinaryOperator;
  if (isAssignment) return { kind: 'compoundAssign', operator, operatorSpan, left, right, span };
  return { kind: 'binary', operator, operatorSpan, left, right, span };
}

function readPrefix(input: Reader, place: Place): Expr {
  const start = input.at;
  switch (start.kind) {
    case '-':
    case '!':
    case '*':
      input.bump();
      return { kind: 'unary', operator: start.kind, operand: readOperand(input, place), span: input.spanFrom(start) };
    case '&':
    case '&&': {
      input.eatStart('&');
      const isRaw = (input.at.next.kind === 'const' || input.at.next.kind === 'mut') && input.eatWord('raw');
      const isMutable = isRaw ? input.bump().kind === 'mut' : input.eat('mut');
      return { kind: 'borrow', isRaw, isMutable, operand: readOperand(input, place), span: input.spanFrom(start) };
    }
    case '#':
    case 'outerDoc':
    case 'innerDoc': {
      const attrs = readOuterAttributes(input);
      if (start.kind === 'outerDoc' && !startsExpression(input.at)) failOnDanglingDoc(input, start);
      const inner = readPrefix(input, place);
      return { kind: 'attributed', attrs, inner, span: inner.span };
    }
    case '~':
      return input.fail(start.span, '`~` cannot be used as a unary operator', null, 'use `!` for a bitwise not');
    case '+':
      if (start.next.kind === '+') input.fail(start.span, 'Rust has no prefix increment operator', null, 'use `+= 1`');
      return input.unexpected('expression');
    default:
      return readPostfix(input, readPrimary(input, place), start, place);
  }
}

function readOperand(input: Reader, place: Place): Expr {
  return readExprIn(input, operandPlace(place), Precedence.prefix);
}

function readRange(input: Reader, from: Expr | null, place: Place, start: Cursor): Expr {
  const operator = input.bump();
  if (operator.kind === '...') {
    input.fail(
      operator.span,
      'unexpected token: `...`',
      null,
      'use `..` for an exclusive range, or `..=` for an inclusive one',
    );
  }
  const end = startsOperand(input.at, place) ? readExprIn(input, operandPlace(place), Precedence.range + 1) : null;
  const isInclusive = operator.kind === '..=';
  if (isInclusive && !end) {
    if (input.is('=')) input.fail(input.at.span, 'unexpected `=` after inclusive range');
    input.fail(operator.span, 'inclusive range with no end', 'E0586', 'use `..` instead');
  }
  return { kind: 'range', start: from, end, isInclusive, span: input.spanFrom(start) };
}

/** Explains `a++`, `a === b` and `a <> b`, whose first operator has just been read. */
function rejectForeignOperator(input: Reader, operator: string): void {
  const { kind, span, previousSpan } = input.at;
  if (span.lo !== previousSpan.hi || (kind !== '+' && kind !== '=' && kind !== '>')) return;
  const written = operator + kind;
  const whole = joinSpans(previousSpan, span);
  if (written === '++') input.fail(whole, 'Rust has no postfix increment operator', null, 'use `+= 1`');
  if (['===', '!==', '<>'].includes(written)) input.fail(whole, `invalid comparison operator \`${written}\``);
}

function failOnChainedComparison(input: Reader, left: Expr): never {
  const first = left.kind === 'binary' ? left : null;
  const help =
    first?.operator === '<' && input.at.kind !== '<='
      ? 'use `::<...>` instead of `<...>` to give generic arguments in an expression'
      : 'join two comparisons with `&&`';
  return input.fail(
    joinSpans(first?.operatorSpan ?? input.at.span, input.at.span),
    'comparison operators cannot be chained',
    null,
    help,
  );
}
