/** A macro sees each doc comment in its arguments as the `#[doc = r"..."]` that it is short for. */
import { cursorAt, type Cursor, type Token, type TokenTree } from '@whittle/parser/internal';

/** `start`, the start of a list of trees, with the doc comments of that list spelled out. */
export function withoutDocComments(start: Cursor): Cursor {
  const { state, trees, parent } = start.list;
  if (!trees.some(isDocComment)) return start;
  const spelledOut = trees.flatMap((tree) => (isDocComment(tree) ? asAttribute(tree) : [tree]));
  return cursorAt({ state, tape: null, trees: spelledOut, parent }, 0, start.previousSpan);
}

function isDocComment(tree: TokenTree): tree is Token & { readonly kind: 'outerDoc' | 'innerDoc' } {
  return tree.kind === 'outerDoc' || tree.kind === 'innerDoc';
}

function asAttribute({ kind, text, span }: Token): TokenTree[] {
  let hashes = '';
  while (text.includes(`"${hashes}`)) hashes += '#';
  const trees: Token[] = [
    { kind: 'ident', text: 'doc', span },
    { kind: 'punct', text: '=', span },
    { kind: 'literal', text: `r${hashes}"${text}"${hashes}`, span },
  ];
  const marks = (kind === 'innerDoc' ? ['#', '!'] : ['#']).map((text): Token => ({ kind: 'punct', text, span }));
  return [...marks, { kind: 'group', delimiter: '[', captured: null, trees, span }];
}
