/** The tokens of a file in flat arrays, so that those which no macro or attribute keeps never become objects. */
import { makeSpan, type FileId, type SourceFile, type Span } from '@whittle/diagnostics/internal';
import type { Token, TokenTree } from '../ast/index.js';
import { compact } from '../lists.js';
import type { Terminal } from '../tokens/terminals.js';

export type Opener = '(' | '[' | '{';

/** A token apart from its place. A group is that of its opening delimiter, its content, and an `end`. */
export type Lexeme =
  | { readonly kind: Token['kind'] | 'end'; readonly text: string; readonly terminal: Terminal }
  | { readonly kind: 'group'; readonly text: ''; readonly terminal: Opener };

const END: Lexeme = { kind: 'end', text: '', terminal: 'end' };

/** Each token has three numbers: where it starts and ends, and for a delimiter the index of the other one. */
const LO = 0;
const HI = 1;
const PARTNER = 2;
const STRIDE = 3;

export class Tape {
  readonly lexemes: Lexeme[] = [];
  private readonly file: FileId;
  private numbers: Int32Array;

  constructor({ id, text }: SourceFile) {
    this.file = id;
    // A token and the space around it seldom average under three characters.
    this.numbers = new Int32Array(STRIDE * (Math.floor(text.length / 3) + 1));
  }

  /** Returns the token's index. */
  add(lexeme: Lexeme, lo: number, hi: number): number {
    const index = this.lexemes.push(lexeme) - 1;
    const at = index * STRIDE;
    if (at === this.numbers.length) {
      const full = this.numbers;
      (this.numbers = new Int32Array(at * 2)).set(full);
    }
    this.numbers[at + LO] = lo;
    this.numbers[at + HI] = hi;
    this.numbers[at + PARTNER] = index;
    return index;
  }

  /** Ends the group that `opener` started, whose span then reaches to `hi`. */
  close(opener: number, lo: number, hi: number): void {
    const closer = this.add(END, lo, hi);
    this.numbers[closer * STRIDE + PARTNER] = opener;
    this.numbers[opener * STRIDE + PARTNER] = closer;
    this.numbers[opener * STRIDE + HI] = hi;
  }

  spanAt(index: number): Span {
    return makeSpan(this.file, this.numbers[index * STRIDE + LO], this.numbers[index * STRIDE + HI]);
  }

  /** The index of the tree that follows the one at `index`. */
  after(index: number): number {
    return this.numbers[index * STRIDE + PARTNER] + 1;
  }

  /** Null at the end of a group or of the file. */
  treeAt(index: number): TokenTree | null {
    const lexeme = this.lexemes.at(index) ?? END;
    if (lexeme.kind === 'end') return null;
    const span = this.spanAt(index);
    if (lexeme.kind !== 'group') return { kind: lexeme.kind, text: lexeme.text, span };
    return { kind: 'group', delimiter: lexeme.terminal, captured: null, trees: this.treesFrom(index + 1), span };
  }

  /** The trees from `index` to the end of its group, or the first `most` of them. */
  treesFrom(index: number, most = Infinity): readonly TokenTree[] {
    const trees: TokenTree[] = [];
    for (let at = index; trees.length < most; at = this.after(at)) {
      const tree = this.treeAt(at);
      if (!tree) break;
      trees.push(tree);
    }
    return compact(trees);
  }

  /** The last `most` trees before `index` in its group. */
  treesBefore(index: number, most: number): readonly TokenTree[] {
    let first = index;
    let count = 0;
    for (; count < most && first > 0 && this.lexemes[first - 1].kind !== 'group'; count++)
      first = this.numbers[(first - 1) * STRIDE + PARTNER];
    return this.treesFrom(first, count);
  }
}
