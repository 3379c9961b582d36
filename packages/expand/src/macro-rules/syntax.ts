/** Reads the `$` notation that both sides of a rule are written in. */
import { joinSpans, type Span } from '@whittle/diagnostics/internal';
import {
  dollarCrateName,
  printTree,
  type Group,
  type ParseSession,
  type Token,
  type TokenTree,
} from '@whittle/parser/internal';
import type { CrateId } from '@whittle/wire/internal';

export type Piece = Token | GroupPiece | Variable | Repetition;

export interface GroupPiece extends Omit<Group, 'trees'> {
  readonly pieces: readonly Piece[];
}

export interface Variable {
  readonly kind: 'variable';
  readonly dollar: Token;
  readonly name: Token;
  /** The `expr` of `$e:expr` in a matcher. */
  readonly specifier: Token | null;
  readonly span: Span;
}

export interface Repetition {
  readonly kind: 'repetition';
  readonly pieces: readonly Piece[];
  readonly separator: Token | null;
  readonly operator: '*' | '+' | '?';
  /** The parentheses. */
  readonly span: Span;
}

export interface Definition {
  readonly session: ParseSession;
  readonly crate: CrateId;
}

export function readPieces(definition: Definition, trees: readonly TokenTree[], side: 'matcher' | 'body'): Piece[] {
  const { diagnostics } = definition.session;
  const pieces: Piece[] = [];
  for (let at = 0; at < trees.length;) {
    const tree = trees[at++];
    const next = trees.at(at);
    if (tree.kind === 'group') {
      const { kind, delimiter, captured, span } = tree;
      pieces.push({ kind, delimiter, captured, pieces: readPieces(definition, tree.trees, side), span });
    } else if (!isPunct(tree, '$') || !next) pieces.push(tree);
    else if (next.kind === 'group') {
      at++;
      if (next.delimiter === '{' && side === 'body') {
        diagnostics.unsupported(next.span, 'meta-variable expressions');
        continue;
      }
      if (next.delimiter !== '(') diagnostics.error(null, next.span, `expected \`(\`, found \`${next.delimiter}\``);
      const { separator, operator, length } = readRepetitionEnd(definition, trees.slice(at, at + 2), next.span);
      at += length;
      pieces.push({
        kind: 'repetition',
        pieces: readPieces(definition, next.trees, side),
        separator,
        operator,
        span: next.span,
      });
    } else if (next.kind === 'ident' && next.text === 'crate') {
      at++;
      pieces.push({ kind: 'ident', text: dollarCrateName(definition.crate), span: joinSpans(tree.span, next.span) });
    } else if (isWord(next)) {
      const after = trees.at(at + 2);
      const specifier = side === 'matcher' && isPunct(trees.at(at + 1), ':') && isWord(after) ? after : null;
      at += specifier ? 3 : 1;
      pieces.push({
        kind: 'variable',
        dollar: tree,
        name: next,
        specifier,
        span: joinSpans(tree.span, (specifier ?? next).span),
      });
    } else if (isPunct(next, '$') && side === 'body')
      diagnostics.unsupported(trees[at++].span, 'meta-variable expressions');
    else diagnostics.error(null, trees[at++].span, `expected identifier, found \`${printTree(next)}\``);
  }
  return pieces;
}

/** Variables are hygienic: a macro that defines a macro can use a name that its caller also passes in. */
export function keyOf({ name }: Variable): string {
  return `${name.text}#${name.span.ctxt}`;
}

function isPunct(tree: TokenTree | undefined, text: string): boolean {
  return tree?.kind === 'punct' && tree.text === text;
}

function isWord(tree: TokenTree | undefined): tree is Token & { readonly kind: 'ident' | 'rawIdent' } {
  return tree?.kind === 'ident' || tree?.kind === 'rawIdent';
}

function readRepetitionEnd(
  { session }: Definition,
  trees: readonly TokenTree[],
  span: Span,
): Pick<Repetition, 'separator' | 'operator'> & { readonly length: number } {
  const [first, second] = [trees.at(0), trees.at(1)];
  const alone = operatorOf(first);
  if (alone) return { separator: null, operator: alone, length: 1 };
  const operator = operatorOf(second);
  if (!operator || !first || first.kind === 'group') {
    const place = first?.kind === 'group' ? first : (second ?? first);
    session.diagnostics.error(null, place?.span ?? span, 'expected one of: `*`, `+`, or `?`');
  } else if (operator === '?') {
    session.diagnostics.error(null, first.span, 'the `?` macro repetition operator does not take a separator');
  } else return { separator: first, operator, length: 2 };
  return { separator: null, operator: '*', length: trees.length };
}

function operatorOf(tree: TokenTree | undefined): Repetition['operator'] | null {
  const text = tree?.kind === 'punct' ? tree.text : '';
  return text === '*' || text === '+' || text === '?' ? text : null;
}
