/** Which tokens can start each kind of syntax. */
import type { Cursor } from '../engine/cursor.js';
import type { Terminal } from '../tokens/terminals.js';

const PATH = 'name self Self super crate $crate :: $path';
const LITERAL = 'literal true false $literal';

function setOf(terminals: string): ReadonlySet<Terminal> {
  return new Set(terminals.split(' '));
}

const PATH_STARTS = setOf(PATH);
const LITERAL_STARTS = setOf(LITERAL);
const TYPE_STARTS = setOf(`${PATH} ( [ ! * & && ? lifetime < << _ for impl fn unsafe extern typeof dyn $ty`);
const BOUND_STARTS = setOf(`${PATH} lifetime ? ! ~ ( for use const async`);
const PATTERN_STARTS = setOf(`${PATH} ${LITERAL} ( [ & && - .. ... ..= < << _ ref mut box $pat $expr $ty $meta`);
const EXPRESSION_STARTS = setOf(
  `${PATH} ${LITERAL} ( [ { ! - * | || & && .. ... ..= < << lifetime # $expr $block ` +
    'async do box break continue for gen if let loop match move return try unsafe while yield const static',
);

export function startsPath(cursor: Cursor): boolean {
  return PATH_STARTS.has(cursor.kind) || (cursor.kind === '$ty' && startsPath(cursor.inside));
}

export function startsQualifiedPath(cursor: Cursor): boolean {
  return cursor.kind === '<' || cursor.kind === '<<';
}

/** A literal, perhaps negated. A captured expression counts if that is all it holds. */
export function startsSignedLiteral(cursor: Cursor): boolean {
  if (cursor.kind !== '$expr') return cursor.kind === '-' || LITERAL_STARTS.has(cursor.kind);
  const first = cursor.inside;
  const value = first.kind === '-' ? first.next : first;
  return value.kind !== '-' && value.next.kind === 'end' && startsSignedLiteral(value);
}

export function startsType(cursor: Cursor): boolean {
  return TYPE_STARTS.has(cursor.kind);
}

export function startsBound(cursor: Cursor): boolean {
  return BOUND_STARTS.has(cursor.kind) || (cursor.kind === '[' && cursor.inside.kind === 'const');
}

export function startsPattern(cursor: Cursor): boolean {
  return PATTERN_STARTS.has(cursor.kind);
}

export function startsExpression(cursor: Cursor): boolean {
  return EXPRESSION_STARTS.has(cursor.kind);
}

/** Whether the token is a name or a keyword. */
export function isWordToken({ treeKind }: Cursor): boolean {
  return treeKind === 'ident' || treeKind === 'rawIdent';
}

export function isRangeOperator({ kind }: Cursor): boolean {
  return kind === '..' || kind === '..=' || kind === '...';
}
