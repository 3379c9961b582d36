/**
 * Checks that each fragment in a matcher is followed only by tokens that could never continue it, so that the grammar
 * can grow without changing what a macro matches:
 *
 *     ($a:expr, $b:expr) => {}   // fine
 *     ($a:expr + $b:expr) => {}  // `+` could be part of `$a`
 */
import { listOf } from '@whittle/diagnostics/internal';
import { printTree, type ParseSession, type Specifier } from '@whittle/parser/internal';
import { specifierOf } from './matcher.js';
import type { Piece, Repetition, Variable } from './syntax.js';

type Follower = Exclude<Piece, Repetition>;

const AFTER_EXPRESSION = ['=>', ',', ';'];
const AFTER_PATTERN = ['=>', ',', '=', 'if', 'in'];
const AFTER_TYPE = ['{', '[', '=>', ',', '>', '>>', '=', ':', ';', '|', 'as', 'where', ':block'];
const AFTER_VISIBILITY = [',', '(', '[', '!', '*', '&', '&&', '?', '<', '<<', '::', ':ident', ':ty', ':path'];

const FOLLOW_SETS: Readonly<Partial<Record<Specifier, readonly string[]>>> = {
  expr: AFTER_EXPRESSION,
  expr_2021: AFTER_EXPRESSION,
  stmt: AFTER_EXPRESSION,
  pat: AFTER_PATTERN,
  pat_param: [...AFTER_PATTERN, '|'],
  path: AFTER_TYPE,
  ty: AFTER_TYPE,
  vis: AFTER_VISIBILITY,
};

/** `followers` are the pieces that can come directly after all of `pieces`. */
export function checkFollowSets(
  session: ParseSession,
  pieces: readonly Piece[],
  followers: readonly Follower[] = [],
): void {
  let next = followers;
  for (const piece of pieces.toReversed()) {
    if (piece.kind === 'group') checkFollowSets(session, piece.pieces);
    else if (piece.kind === 'repetition')
      checkFollowSets(session, piece.pieces, piece.separator ? [piece.separator, ...next] : next);
    else if (piece.kind === 'variable') for (const follower of next) checkFollower(session, piece, follower);
    next = firstsOf(piece, next);
  }
}

/** The pieces that can come first in `piece` followed by one of `next`. */
function firstsOf(piece: Piece, next: readonly Follower[]): readonly Follower[] {
  if (piece.kind !== 'repetition') return [piece];
  const afterRound = piece.separator ? [piece.separator, ...next] : next;
  const firsts = piece.pieces.reduceRight((rest, inner) => firstsOf(inner, rest), afterRound);
  return piece.operator === '+' ? firsts : [...new Set([...firsts, ...next])];
}

function checkFollower(session: ParseSession, variable: Variable, follower: Follower): void {
  const specifier = specifierOf(session, variable);
  const allowed = specifier && FOLLOW_SETS[specifier];
  if (!allowed || allowed.includes(terminalOf(follower))) return;
  const isWord =
    follower.kind === 'rawIdent' ||
    follower.kind === 'lifetime' ||
    (follower.kind === 'ident' && follower.text !== 'priv');
  if (specifier === 'vis' && isWord) return;
  const tokens = allowed.filter((terminal) => !/^:\w/.test(terminal)).map((token) => `\`${token}\``);
  session.diagnostics
    .error(
      null,
      follower.span,
      `\`${spell(variable)}\` is followed by \`${spell(follower)}\`, which is not allowed for \`${variable.specifier?.text}\` fragments`,
    )
    .note(`allowed there are: ${listOf(specifier === 'vis' ? ['`,`', 'an identifier', 'a type'] : tokens, 'or')}`);
}

function terminalOf(piece: Follower): string {
  return piece.kind === 'variable' ? `:${piece.specifier?.text}` : spell(piece);
}

function spell(piece: Follower): string {
  if (piece.kind === 'variable') return `$${piece.name.text}:${piece.specifier?.text ?? ''}`;
  return piece.kind === 'group' ? piece.delimiter : printTree(piece);
}
