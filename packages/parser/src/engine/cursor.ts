/** A position in a list of token trees, in the shape that typescript-parsec reads. */
import { bug, endOf, makeSpan, startOf, type Span } from '@whittle/diagnostics/internal';
import type { Token as ParsecToken, TokenPosition } from 'typescript-parsec';
import type { Group, TokenTree } from '../ast/index.js';
import { NONE } from '../lists.js';
import type { Lexeme, Tape } from '../scanner/tape.js';
import type { ParseSession } from '../session.js';
import { terminalOf, type Terminal } from '../tokens/terminals.js';

/** What the cursors of one run of the parser share. */
export interface ParseState {
  readonly session: ParseSession;
  /** Set while a macro is only finding out where a fragment ends. */
  readonly isCapturing: boolean;
  depth: number;
  hasLostItems: boolean;
}

/** The trees of a file are read from its `tape`, and those that a macro takes or gives from `trees`. */
export interface TreeList {
  readonly state: ParseState;
  readonly tape: Tape | null;
  readonly trees: readonly TokenTree[];
  /** The group that holds the trees; null at the top of a file or of a macro's output. */
  readonly parent: Pick<Group, 'delimiter' | 'span'> | null;
}

/** A group is a single step, so skipping one is free, and a syntax error cannot leak out of it. */
export class Cursor implements ParsecToken<Terminal> {
  private following: Cursor | null = null;

  constructor(
    readonly list: TreeList,
    readonly index: number,
    /** The span of the token before, which is where a node that ends here stops. */
    readonly previousSpan: Span,
    readonly kind: Terminal,
    readonly treeKind: Lexeme['kind'],
    readonly text: string,
    readonly span: Span,
  ) {}

  /** The end is followed by itself, so looking ahead is always safe. */
  get next(): Cursor {
    if (this.following) return this.following;
    if (this.treeKind === 'end') return this;
    const { list, index } = this;
    return (this.following = cursorAt(list, list.tape ? list.tape.after(index) : index + 1, this.span));
  }

  get pos(): TokenPosition {
    return { index: this.index, rowBegin: 0, columnBegin: this.span.lo, rowEnd: 0, columnEnd: this.span.hi };
  }

  /** The group here. In a file this builds its trees, which `inside` does not need. */
  get group(): Group | null {
    if (this.treeKind !== 'group') return null;
    const { list, index } = this;
    return (list.tape ? list.tape.treeAt(index) : list.trees[index]) as Group;
  }

  /** The start of the group here. */
  get inside(): Cursor {
    const { state, tape } = this.list;
    const { index, span } = this;
    const lexeme = tape?.lexemes[index];
    if (lexeme?.kind === 'group') {
      const parent = { delimiter: lexeme.terminal, span };
      return cursorAt({ state, tape, trees: NONE, parent }, index + 1, startOf(span));
    }
    const { group } = this;
    return cursorAt({ state, tape: null, trees: group?.trees ?? NONE, parent: group }, 0, startOf(span));
  }

  /** The end of the list that this position is in, which must be a macro's input. */
  get end(): Cursor {
    const trees = macroInputOf(this.list);
    return cursorAt(this.list, trees.length, trees.at(-1)?.span ?? this.previousSpan);
  }

  /** The trees of a macro's input from here up to `end`. Either position may be in the middle of an operator. */
  treesUpTo(end: Cursor): TokenTree[] {
    const trees = macroInputOf(this.list);
    const between = trees.slice(this.index, end.index);
    if (between.length > 0 && between[0].span !== this.span)
      between[0] = { kind: 'punct', text: this.text, span: this.span };
    const whole = trees.at(end.index);
    if (whole?.kind === 'punct' && end.span !== whole.span && end !== this) {
      between.push({ kind: 'punct', text: whole.text.slice(0, -end.text.length), span: end.previousSpan });
    }
    return between;
  }

  /** The last `most` trees before this one. */
  treesBefore(most: number): readonly TokenTree[] {
    const { list, index } = this;
    return list.tape ? list.tape.treesBefore(index, most) : list.trees.slice(Math.max(index - most, 0), index);
  }

  /** This tree and those after it, `most` in all. */
  treesAhead(most: number): readonly TokenTree[] {
    const { list, index } = this;
    return list.tape ? list.tape.treesFrom(index, most) : list.trees.slice(index, index + most);
  }

  /** Whether this is the contextual keyword `word`, which a raw name never is. */
  isWord(word: string): boolean {
    return this.treeKind === 'ident' && this.text === word;
  }

  /** The position after the first character of an operator: `>>` also closes two lists of arguments. */
  afterFirstCharacter(): Cursor {
    if (this.text.length === 1) return this.next;
    const { file, lo, hi, ctxt } = this.span;
    const middle = Math.min(lo + 1, hi);
    const rest = this.text.slice(1);
    const first = makeSpan(file, lo, middle, ctxt);
    return new Cursor(this.list, this.index, first, rest, 'punct', rest, makeSpan(file, middle, hi, ctxt));
  }

  /** The same position, which no earlier cursor leads to. One that lives long would keep all after it alive. */
  detached(): Cursor {
    return new Cursor(this.list, this.index, this.previousSpan, this.kind, this.treeKind, this.text, this.span);
  }
}

export function startOfTrees(
  session: ParseSession,
  trees: readonly TokenTree[],
  span: Span,
  isCapturing = false,
): Cursor {
  const state = { session, isCapturing, depth: 0, hasLostItems: false };
  return cursorAt({ state, tape: null, trees, parent: null }, 0, span);
}

export function startOfTape(session: ParseSession, tape: Tape, span: Span): Cursor {
  const state = { session, isCapturing: false, depth: 0, hasLostItems: false };
  return cursorAt({ state, tape, trees: NONE, parent: null }, 0, span);
}

export function cursorAt(list: TreeList, index: number, previousSpan: Span): Cursor {
  const { tape, trees } = list;
  if (tape && index < tape.lexemes.length) {
    const { kind, text, terminal } = tape.lexemes[index];
    return new Cursor(list, index, previousSpan, terminal, kind, text, tape.spanAt(index));
  }
  if (index >= trees.length)
    return new Cursor(list, index, previousSpan, 'end', 'end', '', closingSpan(list, previousSpan));
  const tree = trees[index];
  const text = tree.kind === 'group' ? '' : tree.text;
  return new Cursor(list, index, previousSpan, terminalOf(list.state.session, tree), tree.kind, text, tree.span);
}

/** Whether a group starts here that has delimiters, unlike captured syntax. */
export function isDelimited({ kind }: Cursor): boolean {
  return kind === '(' || kind === '[' || kind === '{';
}

function macroInputOf({ tape, trees }: TreeList): readonly TokenTree[] {
  return tape ? bug('a macro is reading the tape of a file') : trees;
}

function closingSpan({ parent }: TreeList, previousSpan: Span): Span {
  if (!parent || parent.delimiter === 'invisible') return endOf(previousSpan);
  const { file, lo, hi, ctxt } = parent.span;
  return makeSpan(file, Math.max(lo, hi - 1), hi, ctxt);
}
