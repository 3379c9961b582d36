/** Tells apart the expressions that start with a keyword or a label, and reads conditionals and blocks. */
import { endOf, joinSpans, type Span } from '@whittle/diagnostics/internal';
import { kright, seq } from 'typescript-parsec';
import type { Arm, Attribute, Block, Expr, Ident } from '../../ast/index.js';
import { isBlockLike, Precedence } from '../../precedence.js';
import { readInnerAttributes, readOuterAttributes } from '../attributes.js';
import { node, production, reading, token } from '../../engine/combinators.js';
import type { Cursor } from '../../engine/cursor.js';
import { startsExpression } from '../first-sets.js';
import { readPattern } from '../patterns.js';
import { firstTokenSpan, type Grammar, type Reader } from '../../engine/reader.js';
import { readBlock, readBlockWithAttributes } from '../statements.js';
import { readLabelled, readLoop, readLoopJump } from './loops.js';
import { BEFORE_BLOCK, operandPlace, readExpr, readExprIn, STATEMENT, type Place } from './operators.js';

const CONDITION: Place = { allowsStruct: false, allowsLet: true, startsStatement: false };
const GUARD: Place = { allowsStruct: true, allowsLet: true, startsStatement: false };

export function readControlFlow(input: Reader, place: Place): Expr {
  const start = input.at;
  switch (start.kind) {
    case 'if':
      return readIf(input);
    case 'match':
      return input.take(matchExpr);
    case 'loop':
    case 'while':
    case 'for':
      return readLoop(input);
    case 'lifetime':
      return readLabelled(input);
    case 'unsafe':
      input.bump();
      return readBlockExpr(input, null, start);
    case 'const':
    case 'try':
    case 'async':
      return readSpecialBlock(input);
    case 'let':
      return readLet(input, place);
    case 'return':
    case 'yield':
      input.bump();
      return {
        kind: start.kind,
        value: startsExpression(input.at) ? readExpr(input) : null,
        span: input.spanFrom(start),
      };
    case 'break':
    case 'continue':
      return readLoopJump(input, place);
    case 'box':
      return input.fail(start.span, '`box_syntax` has been removed', null, 'use `Box::new(...)`');
    default:
      return input.unexpected('expression');
  }
}

/** Reads a block as an expression that began at `start`, with a label or `unsafe`. */
export function readBlockExpr(input: Reader, label: Ident | null, start: Cursor): Expr {
  if (input.is('$block') && input.at !== start) input.error(input.at.span, 'cannot use a `block` macro fragment here');
  const [attrs, plain] = readBlockWithAttributes(input);
  const span = input.spanFrom(start);
  const block = start.kind === 'unsafe' ? { ...plain, isUnsafe: true, span } : plain;
  return withAttributes(attrs, { kind: 'block', label, block, span: start.kind === '$block' ? block.span : span });
}

/** The first `let` in a chain of `&&`. */
export function findLet(condition: Expr): Expr | null {
  let found: Expr | null = null;
  let rest = condition;
  for (; rest.kind === 'binary' && rest.operator === '&&'; rest = rest.left) {
    if (rest.right.kind === 'let') found = rest.right;
  }
  return rest.kind === 'let' ? rest : found;
}

export function reportMisplacedLet(input: Reader, span: Span): void {
  input
    .error(span, 'expected expression, found `let` statement')
    .note('`let` is an expression only directly in the condition of `if` or `while`, or in a guard');
}

export function withAttributes(attrs: readonly Attribute[], inner: Expr): Expr {
  return attrs.length === 0 ? inner : { kind: 'attributed', attrs, inner, span: inner.span };
}

/** The expression before the braces of `match` or `for`. */
export const head = reading((input) => readExprIn(input, BEFORE_BLOCK));

const matchExpr: Grammar<Expr> = production(() => {
  const body = reading((input) =>
    input.within('{', (inside) => [readInnerAttributes(inside), readArms(inside)] as const),
  );
  return node(kright(token('match'), seq(head, body)), ([scrutinee, [attrs, arms]], span) =>
    withAttributes(attrs, { kind: 'match', scrutinee, arms, span }),
  );
});

function readArms(input: Reader): readonly Arm[] {
  const arms: Arm[] = [];
  while (!input.is('end')) {
    const attrs = readOuterAttributes(input);
    const start = input.at;
    const pattern = readPattern(input);
    if (input.is(','))
      input.fail(
        input.at.span,
        'unexpected `,` in pattern',
        null,
        'write `a | b` for alternatives, or `(a, b)` for a tuple',
      );
    const guard = input.eat('if') ? readExprIn(input, GUARD) : null;
    if (!input.eat('=>')) input.unexpected('`=>`', ...(guard ? [] : ['`if`', '`|`']));
    const body = readExprIn(input, STATEMENT);
    arms.push({ attrs, pattern, guard, body, span: input.spanFrom(start) });
    if (input.eat(',') || input.is('end') || isBlockLike(body)) continue;
    if (input.is(';'))
      input.fail(
        body.span,
        '`match` arm body without braces',
        null,
        'end the arm with `,`, or put its statements in braces',
      );
    if (input.startsLine()) input.fail(endOf(input.at.previousSpan), 'expected `,` following `match` arm');
    input.unexpected('`,`', '`}`', 'an operator');
  }
  return arms;
}

/** A chain of `else if` is read in a loop, so that its length costs no stack. */
function readIf(input: Reader): Expr {
  const branches: { start: Cursor; condition: Expr; then: Block }[] = [];
  let otherwise: Expr | null = null;
  for (;;) {
    const start = input.bump();
    const condition = readCondition(input);
    if (condition.kind === 'block' && !input.is('{') && !input.is('$block')) {
      input.fail(start.span, 'this `if` expression is missing a condition');
    }
    if (input.is('else')) input.fail(start.span, 'this `if` expression is missing a block after the condition');
    input.checkChainLength(branches.push({ start, condition, then: readBlock(input) }));
    if (!input.eat('else')) break;
    if (input.is('if')) continue;
    const block = readBlock(input);
    otherwise = { kind: 'block', label: null, block, span: block.span };
    break;
  }
  const link = (rest: Expr | null, { start, condition, then }: (typeof branches)[number]): Expr => ({
    kind: 'if',
    condition,
    then,
    otherwise: rest,
    span: input.spanFrom(start),
  });
  return link(branches.slice(1).reduceRight(link, otherwise), branches[0]);
}

export function readCondition(input: Reader): Expr {
  const { edition } = input;
  const condition = readExprIn(input, CONDITION);
  const chained = condition.kind === 'binary' && edition < '2024' && findLet(condition);
  if (chained) input.error(chained.span, 'let chains are only allowed in Rust 2024 or later');
  return condition;
}

function readLet(input: Reader, place: Place): Expr {
  const start = input.bump();
  if (!place.allowsLet) reportMisplacedLet(input, start.span);
  const pattern = readPattern(input);
  input.expect('=');
  const scrutinee = readExprIn(input, operandPlace(place), Precedence.and + 1);
  const span = input.spanFrom(start);
  return place.allowsLet ? { kind: 'let', pattern, scrutinee, span } : { kind: 'error', span };
}

function readSpecialBlock(input: Reader): Expr {
  const start = input.bump();
  const isMove = start.kind === 'async' && input.eat('move');
  if (start.kind === 'try' && input.is('!')) {
    input.fail(
      joinSpans(start.span, firstTokenSpan(input.at)),
      'use of deprecated `try` macro',
      null,
      'use the `?` operator',
    );
  }
  const [attrs, block] = readBlockWithAttributes(input);
  const span = input.spanFrom(start);
  if (start.kind === 'async') return withAttributes(attrs, { kind: 'asyncBlock', isMove, block, span });
  return withAttributes(attrs, { kind: start.kind === 'try' ? 'tryBlock' : 'constBlock', block, span });
}
