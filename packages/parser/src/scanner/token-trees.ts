/** Scans a file into token trees, and reports delimiters that do not pair up. */
import { LIMITS, type SourceFile } from '@whittle/diagnostics/internal';
import type { TokenTree } from '../ast/index.js';
import type { ParseSession } from '../session.js';
import { nextToken, skipShebang } from './scanner.js';
import { SourceReader } from './source-reader.js';

type Opener = '(' | '[' | '{';

interface OpenGroup {
  readonly delimiter: Opener;
  readonly lo: number;
  readonly siblings: TokenTree[];
}

const CLOSERS = { '(': ')', '[': ']', '{': '}' } as const;

/** The trees of a file, or null after a fault that leaves its structure unknown. */
export function scanFile(session: ParseSession, file: SourceFile): readonly TokenTree[] | null {
  const source = new SourceReader(session, file);
  const open: OpenGroup[] = [];
  let trees: TokenTree[] = [];
  skipShebang(source);
  for (let token = nextToken(source); token; token = nextToken(source)) {
    const text = token.kind === 'punct' ? token.text : '';
    if (text === '(' || text === '[' || text === '{') {
      if (open.push({ delimiter: text, lo: token.span.lo, siblings: trees }) > LIMITS.nesting.value) {
        session.diagnostics.limitExceeded('nesting', token.span, 'matching brackets');
        return null;
      }
      trees = [];
    } else if (text === ')' || text === ']' || text === '}') {
      const group = open.pop();
      if (!group || CLOSERS[group.delimiter] !== text) {
        reportStrayCloser(source, token.span.lo, group, trees);
        return null;
      }
      const span = source.span(group.lo, token.span.hi);
      // A copy has no spare capacity, which would be most of a short group's size.
      group.siblings.push({ kind: 'group', delimiter: group.delimiter, captured: null, trees: trees.slice(), span });
      trees = group.siblings;
    } else trees.push(token);
  }
  if (source.isHopeless) return null;
  if (open.length > 0) reportUnclosed(source, open, trees);
  return open.length > 0 ? null : trees;
}

function reportStrayCloser(source: SourceReader, at: number, open: OpenGroup | undefined, trees: TokenTree[]): void {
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
  const suspect = findMisaligned(source.text, trees);
  if (suspect) report.label(source.span(suspect.span.hi - 1, suspect.span.hi), 'this may close its block too early');
}

function reportUnclosed(source: SourceReader, open: readonly OpenGroup[], trees: TokenTree[]): void {
  const end = source.text.endsWith('\n') ? source.text.length - 1 : source.text.length;
  const report = source.error(end, end, 'this file contains an unclosed delimiter');
  for (const { lo } of open.slice(0, 5)) report.label(source.span(lo, lo + 1), 'unclosed delimiter');
  const suspect = findMisaligned(source.text, trees);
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
