/** Prints token trees as `stringify!` does: tokens that touched in the source still do, and others get one space. */
import { ROOT_CONTEXT } from '@whittle/diagnostics/internal';
import type { Group, TokenTree } from '../ast/index.js';
import { dollarCrateOf } from '../tokens/dollar-crate.js';
import { KEYWORDS } from '../tokens/keywords.js';

export function printTokens(trees: readonly TokenTree[]): string {
  let text = '';
  trees.forEach((tree, index) => {
    if (index > 0 && needsSpace(trees[index - 1], tree)) text += ' ';
    text += printTree(tree);
  });
  return text;
}

export function printTree(tree: TokenTree): string {
  switch (tree.kind) {
    case 'group':
      return printGroup(tree);
    case 'rawIdent':
      return `r#${tree.text}`;
    case 'outerDoc':
    case 'innerDoc': {
      const isBlock = tree.span.hi - tree.span.lo > tree.text.length + 3;
      const marker = tree.kind === 'innerDoc' ? '!' : isBlock ? '*' : '/';
      return isBlock ? `/*${marker}${tree.text}*/` : `//${marker}${tree.text}\n`;
    }
    default:
      return dollarCrateOf(tree.text) === null ? tree.text : '$crate';
  }
}

function printGroup({ delimiter, trees, span }: Group): string {
  const content = printTokens(trees);
  if (delimiter === 'invisible') return content;
  if (delimiter !== '{') return delimiter === '(' ? `(${content})` : `[${content}]`;
  const isTight = trees.length === 0 || (trees[0].span.file === span.file && trees[0].span.lo === span.lo + 1);
  return isTight ? `{${content}}` : `{ ${content} }`;
}

function needsSpace(left: TokenTree, right: TokenTree): boolean {
  const touches =
    left.span.hi === right.span.lo && left.span.file === right.span.file && left.span.ctxt === right.span.ctxt;
  if (touches && (left.span.ctxt === ROOT_CONTEXT || (left.kind === 'group' && !left.captured))) return false;
  if (left.kind === 'punct') {
    if (left.text === '.') return right.kind === 'punct';
    if (left.text === '$') return right.kind !== 'ident';
    return left.text !== '#' || right.kind !== 'group' || right.delimiter !== '[';
  }
  if (right.kind === 'punct' && right.text === '!') return left.kind !== 'ident' || KEYWORDS.has(left.text);
  if (right.kind === 'punct') return right.text !== ',' && right.text !== ';' && right.text !== '.';
  if (right.kind !== 'group' || right.delimiter !== '(') return true;
  if (left.kind !== 'ident') return left.kind !== 'rawIdent';
  return KEYWORDS.has(left.text) && !['fn', 'Self', 'pub'].includes(left.text);
}
