/** Finds where a macro's fragment, such as `$e:expr`, starts and ends in the arguments of a call. */
import type { Group } from './ast/index.js';
import { readAttributeContent, readOuterAttributes } from './grammar/attributes.js';
import type { Cursor } from './engine/cursor.js';
import { readExpr } from './grammar/expressions/operators.js';
import { isWordToken, startsExpression, startsPattern, startsSignedLiteral, startsType } from './grammar/first-sets.js';
import { readItem } from './grammar/items/item.js';
import { readVisibility } from './grammar/items/visibility.js';
import { readPath } from './grammar/paths.js';
import { readPattern, readSinglePattern } from './grammar/patterns.js';
import { attempt, Reader, SyntaxFailure } from './engine/reader.js';
import { readBareStatement, readBlock } from './grammar/statements.js';
import { readSignedLiteral } from './grammar/terminals.js';
import { readType } from './grammar/types.js';

/** The specifiers, with their meaning in the latest edition. Older `pat` and `expr` are `pat_param` and `expr_2021`. */
export const SPECIFIERS = [
  'block',
  'expr',
  'expr_2021',
  'ident',
  'item',
  'lifetime',
  'literal',
  'meta',
  'pat',
  'pat_param',
  'path',
  'stmt',
  'tt',
  'ty',
  'vis',
] as const;

export type Specifier = (typeof SPECIFIERS)[number];

/** Whether a macro commits to reading a fragment here. Once it has, a syntax error is final. */
export function startsFragment(specifier: Specifier, at: Cursor): boolean {
  const { kind } = at;
  switch (specifier) {
    case 'tt':
    case 'item':
    case 'stmt':
      return kind !== 'end';
    case 'ident':
      return isWordToken(at) && kind !== '_';
    case 'lifetime':
      return kind === 'lifetime';
    case 'expr':
      return kind === '_' || (startsExpression(at) && kind !== 'let');
    case 'expr_2021':
      return startsExpression(at) && kind !== 'let' && kind !== 'const';
    case 'ty':
      return startsType(at);
    case 'literal':
      return startsSignedLiteral(at);
    case 'block':
      return ['{', '$block', '$stmt', '$expr', '$literal'].includes(kind);
    case 'path':
    case 'meta':
      return isWordToken(at) || ['::', '$path', '$meta', '$ty', '$expr', '$pat', '$stmt', '$literal'].includes(kind);
    case 'pat':
    case 'pat_param':
      return isWordToken(at) || startsPattern(at) || (kind === '|' && specifier === 'pat');
    case 'vis':
      return kind === ',' || isWordToken(at) || startsType(at) || Boolean(at.group?.captured);
  }
}

/** The position after the fragment that starts at `at`; null after a syntax error, which is reported. */
export function endOfFragment(specifier: Specifier, at: Cursor): Cursor | null {
  if (specifier === 'tt' || specifier === 'ident' || specifier === 'lifetime') return at.next;
  // Macros mostly pass fragments on as they are, and those have been parsed before.
  const { kind } = at.next;
  if (at.group?.captured === capturedKindOf(specifier) && (kind === 'end' || kind === ',' || kind === ';'))
    return at.next;
  const input = new Reader(at);
  return attempt(input, READERS[specifier]) instanceof SyntaxFailure ? null : input.at;
}

/** How a fragment is wrapped when it is substituted; null for those that stay bare tokens. */
export function capturedKindOf(specifier: Specifier): Group['captured'] {
  if (specifier === 'tt' || specifier === 'ident' || specifier === 'lifetime') return null;
  return specifier === 'expr_2021' ? 'expr' : specifier === 'pat_param' ? 'pat' : specifier;
}

const READERS: Readonly<Record<Exclude<Specifier, 'tt' | 'ident' | 'lifetime'>, (input: Reader) => unknown>> = {
  block: readBlock,
  expr: readExpr,
  expr_2021: readExpr,
  item: (input) => readItem(input, readOuterAttributes(input), 'module'),
  literal: readSignedLiteral,
  meta: readAttributeContent,
  pat: readPattern,
  pat_param: readSinglePattern,
  path: (input) => readPath(input, 'type'),
  stmt: readBareStatement,
  ty: readType,
  vis: (input) => readVisibility(input, true),
};
