/** A moving cursor, for the productions that loop or look ahead, and the way syntax errors are raised. */
import { joinSpans, LIMITS, listOf, makeSpan, endOf } from '@whittle/diagnostics/internal';
import type { DiagnosticBuilder, Edition, Span } from '@whittle/diagnostics/internal';
import type { Parser } from 'typescript-parsec';
import type { TokenTree } from '../ast/index.js';
import { compact, NONE } from '../lists.js';
import { editionOf } from '../session.js';
import { KEYWORDS } from '../tokens/keywords.js';
import type { Terminal } from '../tokens/terminals.js';
import { cursorAt, isDelimited, type Cursor } from './cursor.js';
import { findHint } from './hints.js';

export type Grammar<T> = Parser<Terminal, T>;

/**
 * Unwinds to the nearest statement or item after a syntax error, which is already reported. The grammar commits to
 * an alternative by its first tokens, so nothing is ever tried twice.
 */
export class SyntaxFailure extends Error {
  constructor(readonly span: Span) {
    super('syntax error');
  }
}

export class Reader {
  constructor(public at: Cursor) {}

  get edition(): Edition {
    return editionOf(this.at.list.state.session, this.at.span);
  }

  is(kind: Terminal): boolean {
    return this.at.kind === kind;
  }

  /** Moves on by one token, and returns the one passed. */
  bump(): Cursor {
    const passed = this.at;
    this.at = passed.next;
    return passed;
  }

  eat(kind: Terminal): boolean {
    if (this.at.kind !== kind) return false;
    this.at = this.at.next;
    return true;
  }

  eatWord(word: string): boolean {
    return this.at.isWord(word) && this.eat(this.at.kind);
  }

  /** Eats `character` even where it is only the start of an operator. */
  eatStart(character: '<' | '>' | '&' | '|' | '+'): boolean {
    if (this.at.kind[0] !== character) return false;
    this.at = this.at.afterFirstCharacter();
    return true;
  }

  expect(kind: Terminal): Cursor {
    return this.at.kind === kind ? this.bump() : this.unexpected(`\`${kind}\``);
  }

  /** Runs a combinator from here. */
  take<T>(grammar: Grammar<T>): T {
    const output = grammar.parse(this.at);
    if (!output.successful) return this.unexpected(output.error.message);
    const { nextToken, result } = output.candidates[0];
    this.at = nextToken as Cursor;
    return result;
  }

  /** Reads the whole content of the group here, which has to be a `kind`. */
  within<T>(kind: Terminal, read: (inside: Reader) => T): T {
    const inside = new Reader(this.expect(kind).inside);
    const result = read(inside);
    if (!inside.is('end')) inside.unexpected(describeEnd(inside.at));
    return result;
  }

  /** A reader for other trees, as part of the same run. */
  over(trees: readonly TokenTree[], span: Span): Reader {
    return new Reader(cursorAt({ state: this.at.list.state, tape: null, trees, parent: null }, 0, span));
  }

  /** Reads elements with commas between them up to the end of the group; a last comma is allowed. */
  commaSeparated<T>(read: (input: Reader) => T): readonly T[] {
    if (this.is('end')) return NONE;
    const elements: T[] = [];
    while (!this.is('end')) {
      elements.push(read(this));
      if (!this.eat(',') && !this.is('end')) this.unexpected('`,`', describeEnd(this.at));
    }
    return compact(elements);
  }

  /** Counts one more level of recursion; `ascend` undoes it. */
  descend(): void {
    if (++this.at.list.state.depth > LIMITS.nesting.value) this.exceed('nesting');
  }

  ascend<T>(result: T): T {
    this.at.list.state.depth--;
    return result;
  }

  checkChainLength(links: number): void {
    if (links > LIMITS.chainLength.value) this.exceed('chainLength');
  }

  spanFrom(start: Cursor): Span {
    const last = this.at.previousSpan;
    return last === start.span ? last : joinSpans(start.span, last);
  }

  /** Whether a line break comes between the last token and this one. */
  startsLine(): boolean {
    const { previousSpan, span, list } = this.at;
    const text = list.state.session.diagnostics.sourceMap.file(span.file)?.text ?? '';
    return previousSpan.file === span.file && text.slice(previousSpan.hi, span.lo).includes('\n');
  }

  /** Reports an error that the parser can go on from. */
  error(span: Span, message: string, code: string | null = null): DiagnosticBuilder {
    return this.at.list.state.session.diagnostics.error(code, span, message);
  }

  fail(span: Span, message: string, code: string | null = null, help: string | null = null): never {
    const report = this.error(span, message, code);
    if (help) report.help(help);
    throw new SyntaxFailure(span);
  }

  /** Fails because the token here is none of `expected`. */
  unexpected(...expected: string[]): never {
    const { at } = this;
    const wanted = `expected ${expected.length > 1 ? 'one of ' : ''}${listOf(expected, 'or')}`;
    const report = this.error(firstTokenSpan(at), `${wanted}, found ${describe(at)}`);
    if (this.startsLine()) report.primary('unexpected token').label(endOf(at.previousSpan), wanted);
    else report.primary(wanted);
    const hint = findHint(at);
    if (hint) report.help(hint);
    throw new SyntaxFailure(at.span);
  }

  private exceed(limit: 'nesting' | 'chainLength'): never {
    this.at.list.state.session.diagnostics.limitExceeded(limit, firstTokenSpan(this.at), 'parsing');
    throw new SyntaxFailure(this.at.span);
  }
}

/** Runs `read`, and gives the failure instead of its result after a syntax error. */
export function attempt<T>(input: Reader, read: (input: Reader) => T): T | SyntaxFailure {
  const { state } = input.at.list;
  const { depth } = state;
  try {
    return read(input);
  } catch (error) {
    if (!(error instanceof SyntaxFailure)) throw error;
    state.depth = depth;
    return error;
  }
}

/** The token at `cursor`, as a message names it. */
export function describe(cursor: Cursor): string {
  const { kind, text, treeKind } = cursor;
  if (kind === 'end') return describeEnd(cursor);
  if (treeKind === 'group') return isDelimited(cursor) ? `\`${kind}\`` : `\`${kind.slice(1)}\` metavariable`;
  if (kind === 'outerDoc' || kind === 'innerDoc') return 'doc comment';
  if (kind === '$crate') return '`$crate`';
  if (kind === '_') return 'reserved identifier `_`';
  if (treeKind !== 'ident' || kind === 'name') return `\`${text}\``;
  return `${KEYWORDS.get(text)?.isReserved ? 'reserved ' : ''}keyword \`${text}\``;
}

function describeEnd({ list }: Cursor): string {
  const closers = { '(': '`)`', '[': '`]`', '{': '`}`', invisible: 'the end of a metavariable' };
  return list.parent ? closers[list.parent.delimiter] : list.state.isCapturing ? 'end of macro arguments' : '`<eof>`';
}

/** The span of a token, or of the opening delimiter of a group. */
export function firstTokenSpan(cursor: Cursor): Span {
  const { span } = cursor;
  return isDelimited(cursor) ? makeSpan(span.file, span.lo, span.lo + 1, span.ctxt) : span;
}
