/** Sorts tokens into the classes that the grammar tells apart. */
import type { Edition } from '@whittle/diagnostics/internal';
import type { CapturedKind, TokenTree } from '../ast/index.js';
import { editionOf, type ParseSession } from '../session.js';
import { KEYWORDS } from './keywords.js';

/**
 * What the grammar dispatches on: a keyword or an operator as written, `(`, `[` or `{` for a whole group, `$expr` and
 * its like for captured syntax, or one of `name`, `$crate`, `lifetime`, `literal`, `outerDoc`, `innerDoc` and `end`.
 */
export type Terminal = string;

export function terminalOf(session: ParseSession, tree: TokenTree): Terminal {
  switch (tree.kind) {
    case 'punct':
      return tree.text;
    case 'ident':
      return tree.text.charCodeAt(0) === 36 ? '$crate' : terminalOfWord(tree.text, editionOf(session, tree.span));
    case 'rawIdent':
      return 'name';
    case 'group':
      return tree.captured ? CAPTURED_TERMINALS[tree.captured] : tree.delimiter;
    default:
      return tree.kind;
  }
}

export function terminalOfWord(word: string, edition: Edition): Terminal {
  const keyword = KEYWORDS.get(word);
  return keyword && (keyword.since === '2015' || edition >= keyword.since) ? keyword.text : 'name';
}

const CAPTURED_TERMINALS: Readonly<Record<CapturedKind, Terminal>> = {
  block: '$block',
  expr: '$expr',
  item: '$item',
  literal: '$literal',
  meta: '$meta',
  pat: '$pat',
  path: '$path',
  stmt: '$stmt',
  ty: '$ty',
  vis: '$vis',
};
