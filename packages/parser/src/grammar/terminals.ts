/** Names, lifetimes, literals and the semicolon. */
import { endOf } from '@whittle/diagnostics/internal';
import type { Abi, Expr, Ident, Literal, LiteralExpr } from '../ast/index.js';
import { isPathKeyword, KEYWORDS } from '../tokens/keywords.js';
import { literalValue } from '../tokens/literals.js';
import { reading } from '../engine/combinators.js';
import type { Cursor } from '../engine/cursor.js';
import { isWordToken, startsExpression, startsSignedLiteral } from './first-sets.js';
import { describe, SyntaxFailure, type Reader } from '../engine/reader.js';

export const name = reading(readName);
export const nameOrUnderscore = reading((input) => (input.is('_') ? identAt(input.bump()) : readName(input)));
export const lifetime = reading(readLifetime);
export const semicolon = reading(readSemicolon);

export function identAt({ text, span }: Cursor): Ident {
  return { name: text, span };
}

export function readName(input: Reader): Ident {
  const { at } = input;
  if (input.eat('name')) return identAt(at);
  if (!isWordToken(at)) input.unexpected('identifier');
  const report = input.error(at.span, `expected identifier, found ${describe(at)}`);
  if (at.kind !== '_' && at.kind !== '$crate' && !isPathKeyword(at.text)) {
    report.suggest(`escape \`${at.text}\` to use it as an identifier`, at.span, `r#${at.text}`);
  }
  throw new SyntaxFailure(at.span);
}

export function failOnDanglingDoc(input: Reader, { span }: Pick<Cursor, 'span'>): never {
  const help = 'a doc comment comes before what it documents; for a plain comment, write `//`';
  return input.fail(span, "found a documentation comment that doesn't document anything", 'E0585', help);
}

export function readLifetime(input: Reader, noun: 'lifetimes' | 'labels' = 'lifetimes'): Ident {
  if (!input.is('lifetime')) input.unexpected('lifetime');
  const { edition } = input;
  const { text, span } = input.bump();
  if (text.startsWith("'r#")) return { name: `'${text.slice(3)}`, span };
  const keyword = KEYWORDS.get(text.slice(1));
  const isSpecial = noun === 'lifetimes' && (text === "'static" || text === "'_");
  if (keyword && !isSpecial && edition >= keyword.since) input.error(span, `${noun} cannot use keyword names`);
  return { name: text, span };
}

/** Reads a `literal`, `true` or `false` token. */
export function readLiteral(input: Reader): Expr {
  const { kind, text, span } = input.bump();
  if (kind !== 'literal') return { kind: 'literal', literal: { kind: 'bool', value: kind === 'true' }, span };
  return { kind: 'literal', literal: literalValue(text), span };
}

/** The value of a literal that is needed now, whatever `cfg` may say. A malformed one is reported. */
export function usedLiteral(input: Reader, { literal, span }: LiteralExpr): Literal {
  if (literal.kind !== 'malformed') return literal;
  if (!input.at.list.state.isCapturing) input.error(span, literal.fault);
  return { kind: 'error' };
}

export function readSignedLiteral(input: Reader): Expr {
  const start = input.at;
  const isNegated = input.eat('-');
  if (input.is('-') || !startsSignedLiteral(input.at)) input.unexpected('a literal');
  const operand = input.at.treeKind === 'group' ? input.within(input.at.kind, readSignedLiteral) : readLiteral(input);
  return isNegated ? { kind: 'unary', operator: '-', operand, span: input.spanFrom(start) } : operand;
}

/** Reads `extern` and the name of the ABI after it, if they are there. */
export function readAbi(input: Reader): Abi | null {
  const start = input.at;
  if (!input.eat('extern')) return null;
  if (!startsSignedLiteral(input.at)) return { name: null, span: start.span };
  const value = readSignedLiteral(input);
  const literal = value.kind === 'literal' ? usedLiteral(input, value) : null;
  if (literal?.kind !== 'str' && literal?.kind !== 'error') input.error(value.span, 'non-string ABI literal');
  return { name: literal?.kind === 'str' ? literal.value : null, span: input.spanFrom(start) };
}

/** A semicolon that is missing at the end of a line is reported there, and parsing goes on as if it were written. */
export function readSemicolon(input: Reader): void {
  if (input.eat(';')) return;
  const { at } = input;
  const startsSomething = startsExpression(at) || /^(pub|fn|use|struct|enum|impl|trait|mod|type|extern)$/.test(at.kind);
  if (input.startsLine() && (startsSomething || (at.kind === 'end' && at.list.parent?.delimiter === '{'))) {
    const place = endOf(at.previousSpan);
    input
      .error(place, `expected \`;\`, found ${describe(at)}`)
      .label(at.span, 'unexpected token')
      .suggest('add `;` here', place, ';');
  } else if ((at.kind === ',' || at.kind === ':') && isFollowedByLineBreak(input)) {
    input.error(at.span, `expected \`;\`, found ${describe(at)}`).suggest('change this to `;`', at.span, ';');
  } else input.unexpected('`;`');
}

/** Passes the token here if it ends its line and a statement could follow. */
function isFollowedByLineBreak(input: Reader): boolean {
  const start = input.bump();
  if (input.startsLine() && (startsExpression(input.at) || input.is('end'))) return true;
  input.at = start;
  return false;
}
