import { makeSpan, type DiagnosticBuilder, type SourceFile, type Span } from '@whittle/diagnostics/internal';
import type { Token } from '../ast/index.js';
import type { ParseSession } from '../session.js';
import { terminalOfWord } from '../tokens/terminals.js';
import type { Lexeme } from './tape.js';

/** The scanner's place in a file. */
export class SourceReader {
  readonly text: string;
  at = 0;
  /** Where the last token taken starts. It ends at `at`. */
  tokenStart = 0;
  /** Set by a fault after which the rest of the text means nothing, such as a string that never ends. */
  isHopeless = false;
  /** Each word and operator met so far, so that all its uses share one string. */
  private readonly shared = new Map<string, Lexeme>();

  constructor(
    readonly session: ParseSession,
    readonly file: SourceFile,
  ) {
    this.text = file.text;
  }

  span(lo: number, hi: number): Span {
    return makeSpan(this.file.id, lo, hi);
  }

  /** Makes a token of the text from here to `end`, and moves past it. */
  take(kind: Token['kind'], end: number, text = this.text.slice(this.at, end)): Lexeme {
    this.tokenStart = this.at;
    this.at = end;
    if (kind !== 'ident' && kind !== 'punct') return { kind, text, terminal: kind === 'rawIdent' ? 'name' : kind };
    let lexeme = this.shared.get(text);
    if (lexeme?.kind !== kind) {
      lexeme = { kind, text, terminal: kind === 'punct' ? text : terminalOfWord(text, this.session.edition) };
      this.shared.set(text, lexeme);
    }
    return lexeme;
  }

  error(lo: number, hi: number, message: string, code: string | null = null): DiagnosticBuilder {
    return this.session.diagnostics.error(code, this.span(lo, hi), message);
  }

  /** Reports a fault from here to `end`, and skips the rest of the file. */
  giveUp(end: number, message: string, code: string | null): DiagnosticBuilder {
    const report = this.error(this.at, end, message, code);
    this.isHopeless = true;
    this.at = this.text.length;
    return report;
  }
}
