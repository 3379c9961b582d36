/** A position in a list of token trees, in the shape that typescript-parsec reads. */
import { endOf, makeSpan, startOf, type Span } from '@whittle/diagnostics/internal';
import type { Token as ParsecToken, TokenPosition } from 'typescript-parsec';
import type { CapturedKind, Group, Token, TokenTree } from '../ast/index.js';
import { editionOf, type ParseSession } from '../session.js';
import { KEYWORDS } from '../tokens/keywords.js';

/**
 * What the grammar dispatches on: a keyword or an operator as written, `(`, `[` or `{` for a whole group, `$expr` and
 * its like for captured syntax, or one of `name`, `$crate`, `lifetime`, `literal`, `outerDoc`, `innerDoc` and `end`.
 */
export type Terminal = string;

/** What the cursors of one run of the parser share. */
export interface ParseState {
  readonly session: ParseSession;
  /** Set while a macro is only finding out where a fragment ends. */
  readonly isCapturing: boolean;
  depth: number;
  hasLostItems: boolean;
}

export interface TreeList {
  readonly state: ParseState;
  readonly trees: readonly TokenTree[];
  /** The group that holds the trees; null at the top of a file or of a macro's output. */
  readonly parent: Group | null;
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

/** A group is a single step, so skipping one is free, and a syntax error cannot leak out of it. */
export class Cursor implements ParsecToken<Terminal> {
  readonly kind: Terminal;
  readonly text: string;
  readonly span: Span;
  private following: Cursor | null;

  constructor(
    readonly list: TreeList,
    readonly index: number,
    /** The span of the token before, which is where a node that ends here stops. */
    readonly previousSpan: Span,
    readonly tree: TokenTree | null = index < list.trees.length ? list.trees[index] : null,
  ) {
    this.kind = tree ? terminalOf(list.state.session, tree) : 'end';
    this.text = tree && tree.kind !== 'group' ? tree.text : '';
    this.span = tree ? tree.span : closingSpan(list.parent, previousSpan);
    this.following = tree ? null : this;
  }

  /** The end is followed by itself, so looking ahead is always safe. */
  get next(): Cursor {
    return (this.following ??= new Cursor(this.list, this.index + 1, this.span));
  }

  get pos(): TokenPosition {
    return { index: this.index, rowBegin: 0, columnBegin: this.span.lo, rowEnd: 0, columnEnd: this.span.hi };
  }

  get group(): Group | null {
    return this.tree?.kind === 'group' ? this.tree : null;
  }

  /** The start of the group here. */
  get inside(): Cursor {
    const { group, span } = this;
    return new Cursor({ state: this.list.state, trees: group?.trees ?? [], parent: group }, 0, startOf(span));
  }

  /** The end of the list that this position is in. */
  get end(): Cursor {
    const { list } = this;
    return new Cursor(list, list.trees.length, list.trees.at(-1)?.span ?? this.previousSpan);
  }

  /** The trees from here up to `end`. Either position may be in the middle of an operator. */
  treesUpTo(end: Cursor): TokenTree[] {
    const { trees } = this.list;
    const between = trees.slice(this.index, end.index);
    if (this.tree && between.length > 0) between[0] = this.tree;
    const whole = trees.at(end.index);
    if (whole?.kind === 'punct' && end.tree !== whole && end !== this) {
      between.push({ kind: 'punct', text: whole.text.slice(0, -end.text.length), span: end.previousSpan });
    }
    return between;
  }

  /** Whether this is the contextual keyword `word`, which a raw name never is. */
  isWord(word: string): boolean {
    return this.text === word && this.tree?.kind === 'ident';
  }

  /** The position after the first character of an operator: `>>` also closes two lists of arguments. */
  afterFirstCharacter(): Cursor {
    if (this.text.length === 1) return this.next;
    const { file, lo, hi, ctxt } = this.span;
    const middle = Math.min(lo + 1, hi);
    const rest: Token = { kind: 'punct', text: this.text.slice(1), span: makeSpan(file, middle, hi, ctxt) };
    return new Cursor(this.list, this.index, makeSpan(file, lo, middle, ctxt), rest);
  }
}

export function startOfTrees(
  session: ParseSession,
  trees: readonly TokenTree[],
  span: Span,
  isCapturing = false,
): Cursor {
  const state = { session, isCapturing, depth: 0, hasLostItems: false };
  return new Cursor({ state, trees, parent: null }, 0, span);
}

function terminalOf(session: ParseSession, tree: TokenTree): Terminal {
  switch (tree.kind) {
    case 'punct':
      return tree.text;
    case 'ident': {
      const keyword = KEYWORDS.get(tree.text);
      if (!keyword) return tree.text.charCodeAt(0) === 36 ? '$crate' : 'name';
      return keyword.since === '2015' || editionOf(session, tree.span) >= keyword.since ? keyword.text : 'name';
    }
    case 'rawIdent':
      return 'name';
    case 'group':
      return tree.captured ? CAPTURED_TERMINALS[tree.captured] : tree.delimiter;
    default:
      return tree.kind;
  }
}

function closingSpan(parent: Group | null, previousSpan: Span): Span {
  if (!parent || parent.delimiter === 'invisible') return endOf(previousSpan);
  const { file, lo, hi, ctxt } = parent.span;
  return makeSpan(file, Math.max(lo, hi - 1), hi, ctxt);
}
