/**
 * Combinators that typescript-parsec lacks, or has only in forms that backtrack. Only `token` and `word` fail softly,
 * so `opt_sc(kright(token(':'), type))` commits once it has seen the colon.
 */
import { joinSpans, type Span } from '@whittle/diagnostics/internal';
import { apply, kright, opt_sc, rule, type ParserOutput, type Rule, type Token } from 'typescript-parsec';
import type { Terminal } from '../tokens/terminals.js';
import type { Cursor } from './cursor.js';
import { Reader, type Grammar } from './reader.js';

/** A named production, built when it is first used: productions refer to each other, and start-up stays cheap. */
export function production<T>(define: () => Grammar<T>): Grammar<T> {
  let built: Rule<Terminal, T> | null = null;
  return {
    parse(first) {
      if (!built) (built = rule<Terminal, T>()).setPattern(define());
      return built.parse(first);
    },
  };
}

/** Makes a combinator of a function that reads with a moving cursor. */
export function reading<T>(read: (input: Reader) => T): Grammar<T> {
  return {
    parse(first) {
      const input = new Reader(first as Cursor);
      const result = read(input);
      return success(first, input.at, result);
    },
  };
}

export function token(kind: Terminal): Grammar<Cursor> {
  return tokenWhere((cursor) => cursor.kind === kind, `\`${kind}\``);
}

/** A contextual keyword. */
export function word(text: string): Grammar<Cursor> {
  return tokenWhere((cursor) => cursor.isWord(text), `\`${text}\``);
}

/** A token that has to be there. */
export function required(kind: Terminal): Grammar<Cursor> {
  return reading((input) => input.expect(kind));
}

export function isPresent(grammar: Grammar<Cursor>): Grammar<boolean> {
  return apply(opt_sc(grammar), (found) => found !== undefined);
}

/** `grammar` after `kind`, or null where there is no `kind`. */
export function after<T>(kind: Terminal, grammar: Grammar<T>): Grammar<T | null> {
  return apply(opt_sc(kright(token(kind), grammar)), (found) => found ?? null);
}

/** Like `apply`, with the span of what was read. */
export function node<T, const R>(grammar: Grammar<T>, build: (parts: T, span: Span) => R): Grammar<R> {
  return apply(grammar, (parts, [first, next]) =>
    build(parts, joinSpans((first as Cursor).span, (next as Cursor).previousSpan)),
  );
}

/** Picks an alternative by the next token alone. */
export function dispatch<T>(alternatives: Readonly<Record<Terminal, Grammar<T>>>, otherwise: Grammar<T>): Grammar<T> {
  const table = new Map(Object.entries(alternatives));
  return { parse: (first) => (table.get((first as Cursor).kind) ?? otherwise).parse(first) };
}

/** The whole content of a group. */
export function delimited<T>(kind: Terminal, content: Grammar<T>): Grammar<T> {
  return reading((input) => input.within(kind, (inside) => inside.take(content)));
}

/** A group of elements with commas between them, in linear time. */
export function commaList<T>(kind: Terminal, element: Grammar<T>): Grammar<readonly T[]> {
  return reading((input) => input.within(kind, (inside) => inside.commaSeparated(() => inside.take(element))));
}

/** Fails, saying what was expected. */
export function expected(...what: string[]): Grammar<never> {
  return reading((input) => input.unexpected(...what));
}

function tokenWhere(matches: (cursor: Cursor) => boolean, message: string): Grammar<Cursor> {
  const failure: ParserOutput<Terminal, Cursor> = {
    successful: false,
    error: { kind: 'Error', pos: undefined, message },
  };
  return {
    parse(first) {
      const cursor = first as Cursor;
      return matches(cursor) ? success(cursor, cursor.next, cursor) : failure;
    },
  };
}

function success<T>(firstToken: Token<Terminal> | undefined, nextToken: Cursor, result: T): ParserOutput<Terminal, T> {
  return { candidates: [{ firstToken, nextToken, result }], successful: true, error: undefined };
}
