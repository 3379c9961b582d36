/** Scans a file, pairs its delimiters, and reports those that do not pair up. */
import { LIMITS, type SourceFile } from '@whittle/diagnostics/internal';
import type { TokenTree } from '../ast/index.js';
import type { ParseSession } from '../session.js';
import { nextToken, skipShebang } from './scanner.js';
import { SourceReader } from './source-reader.js';
import { Tape, type Lexeme, type Opener } from './tape.js';

interface OpenGroup {
  readonly closer: string;
  readonly lo: number;
  /** Of its opening delimiter, on the tape. */
  readonly index: number;
}

const CLOSERS: Readonly<Record<Opener, string>> = { '(': ')', '[': ']', '{': '}' };

const OPENERS: Readonly<Record<Opener, Lexeme>> = {
  '(': { kind: 'group', text: '', terminal: '(' },
  '[': { kind: 'group', text: '', terminal: '[' },
  '{': { kind: 'group', text: '', terminal: '{' },
};

/** The trees of a file, or null after a fault that leaves its structure unknown. */
export function scanFile(session: ParseSession, file: SourceFile): readonly TokenTree[] | null {
  return scanTape(session, file)?.treesFrom(0) ?? null;
}

/** Like `scanFile`, for a file that goes straight to the grammar. */
export function scanTape(session: ParseSession, file: SourceFile): Tape | null {
  const source = new SourceReader(session, file);
  const tape = new Tape(file);
  const open: OpenGroup[] = [];
  skipShebang(source);
  for (let token = nextToken(source); token; token = nextToken(source)) {
    const { tokenStart: lo, at: hi } = source;
    const text = token.kind === 'punct' ? token.text : '';
    if (text === '(' || text === '[' || text === '{') {
      if (open.push({ closer: CLOSERS[text], lo, index: tape.add(OPENERS[text], lo, hi) }) > LIMITS.nesting.value) {
        session.diagnostics.limitExceeded('nesting', source.span(lo, hi), 'matching brackets');
        return null;
      }
    } else if (text === ')' || text === ']' || text === '}') {
      const group = open.pop();
      if (group?.closer !== text) {
        reportStrayCloser(source, lo, group, tape);
        return null;
      }
      tape.close(group.index, lo, hi);
    } else tape.add(token, lo, hi);
  }
  if (source.isHopeless) return null;
  if (open.length > 0) reportUnclosed(source, open, tape);
  return open.length > 0 ? null : tape;
}

function reportStrayCloser(source: SourceReader, at: number, open: OpenGroup | undefined, tape: Tape): void {
  const closer = source.text[at];
  if (open) {
    source
      .error(at, at + 1, `mismatched closing delimiter: \`${closer}\``)
      .primary('mismatched closing delimiter')
      .alsoPrimary(source.span(open.lo, open.lo + 1), 'unclosed delimiter');
    return;
  }
  const report = source.error(at, at + 1, `unexpected closing delimiter: \`${closer}\``);
  report.primary('unexpected closing delimiter');
  const suspect = findMisaligned(source.text, tape.treesFrom(0));
  if (suspect) report.label(source.span(suspect.span.hi - 1, suspect.span.hi), 'this may close its block too early');
}

function reportUnclosed(source: SourceReader, open: readonly OpenGroup[], tape: Tape): void {
  const end = source.text.endsWith('\n') ? source.text.length - 1 : source.text.length;
  const report = source.error(end, end, 'this file contains an unclosed delimiter');
  for (const { lo } of open.slice(0, 5)) report.label(source.span(lo, lo + 1), 'unclosed delimiter');
  const suspect = findMisaligned(source.text, tape.treesFrom(open[open.length - 1].index + 1));
  if (!suspect) return;
  const { lo, hi } = suspect.span;
  report.label(source.span(lo, lo + 1), 'this delimiter might not be properly closed...');
  report.label(source.span(hi - 1, hi), '...as it matches this, which is indented differently');
}

/** The first, innermost pair of braces whose lines are indented differently: the likely place of a missing brace. */
function findMisaligned(text: string, trees: readonly TokenTree[]): TokenTree | null {
  for (const tree of trees) {
    if (tree.kind !== 'group') continue;
    const inner = findMisaligned(text, tree.trees);
    if (inner) return inner;
    const { lo, hi } = tree.span;
    if (tree.delimiter === '{' && indentationAt(text, lo) !== indentationAt(text, hi - 1)) return tree;
  }
  return null;
}

/** Looks back only as far as a line that people write, so that a file of one huge line stays linear. */
function indentationAt(text: string, at: number): number {
  const before = text.slice(Math.max(at - 200, 0), at + 1);
  const lineStart = before.lastIndexOf('\n');
  return lineStart < 0 ? 0 : before.slice(lineStart + 1).search(/\S/);
}
