/** Compiles the right side of a rule to a template, and fills that in. */
import {
  countOf,
  LIMITS,
  makeSpan,
  type Diagnostics,
  type ExpansionId,
  type Span,
} from '@whittle/diagnostics/internal';
import type { Group, Token, TokenTree } from '@whittle/parser/internal';
import type { Binding } from './match.js';
import type { Matcher } from './matcher.js';
import { keyOf, type Piece, type Repetition } from './syntax.js';

export type Template = Token | GroupTemplate | Substitution | RepetitionTemplate;

interface GroupTemplate extends Omit<Group, 'trees'> {
  readonly parts: readonly Template[];
}

interface Substitution {
  readonly kind: 'substitution';
  readonly name: string;
  readonly slot: number;
  readonly span: Span;
}

interface RepetitionTemplate extends Omit<Repetition, 'pieces'> {
  readonly parts: readonly Template[];
  /** One use of each variable inside it, at any depth. */
  readonly variables: readonly Substitution[];
}

export interface Transcription {
  readonly trees: readonly TokenTree[];
  /** The number of trees written. One that is substituted counts with everything in it. */
  readonly size: number;
}

/** A `$name` that the matcher does not declare stays as it is: it belongs to a macro that this one defines. */
export function compileTemplate(
  pieces: readonly Piece[],
  matcher: Matcher,
  used = new Map<number, Substitution>(),
): Template[] {
  return pieces.flatMap((piece): Template | Template[] => {
    switch (piece.kind) {
      case 'group': {
        const { kind, delimiter, captured, span } = piece;
        return { kind, delimiter, captured, parts: compileTemplate(piece.pieces, matcher, used), span };
      }
      case 'variable': {
        const slot = matcher.slots.get(keyOf(piece))?.slot;
        if (slot === undefined) return [piece.dollar, piece.name];
        const substitution: Substitution = { kind: 'substitution', name: piece.name.text, slot, span: piece.span };
        used.set(slot, substitution);
        return substitution;
      }
      case 'repetition': {
        const { kind, separator, operator, span } = piece;
        const inside = new Map<number, Substitution>();
        const parts = compileTemplate(piece.pieces, matcher, inside);
        for (const [slot, substitution] of inside) used.set(slot, substitution);
        return { kind, parts, separator, operator, variables: [...inside.values()], span };
      }
      default:
        return piece;
    }
  });
}

/** Null after an error, which is reported. */
export function transcribe(
  diagnostics: Diagnostics,
  template: readonly Template[],
  bindings: readonly Binding[],
  expansion: ExpansionId,
): Transcription | null {
  const transcriber = new Transcriber(diagnostics, [...bindings], expansion);
  const trees: TokenTree[] = [];
  return transcriber.write(template, trees) ? { trees, size: transcriber.size } : null;
}

class Transcriber {
  size = 0;

  constructor(
    private readonly diagnostics: Diagnostics,
    /** The binding of each slot in the rounds that are under way. */
    private readonly current: Binding[],
    private readonly expansion: ExpansionId,
  ) {}

  write(parts: readonly Template[], output: TokenTree[]): boolean {
    this.size += parts.length;
    for (const part of parts) {
      if (part.kind === 'substitution') {
        if (!this.substitute(part, output)) return false;
      } else if (part.kind === 'repetition') {
        if (!this.repeat(part, output)) return false;
      } else if (part.kind === 'group') {
        const trees: TokenTree[] = [];
        if (!this.write(part.parts, trees)) return false;
        output.push({
          kind: 'group',
          delimiter: part.delimiter,
          captured: part.captured,
          trees,
          span: this.mark(part.span),
        });
      } else output.push({ kind: part.kind, text: part.text, span: this.mark(part.span) });
    }
    return true;
  }

  private substitute({ name, slot, span }: Substitution, output: TokenTree[]): boolean {
    const tree = this.current[slot];
    if (Array.isArray(tree)) return this.fail(span, `variable \`${name}\` is still repeating at this depth`);
    if (tree.kind !== 'group') output.push(tree);
    else {
      const { kind, delimiter, captured, trees } = tree;
      output.push(captured ? { kind, delimiter, captured, trees, span: this.mark(span) } : tree);
      this.countTrees(trees);
    }
    if (this.size <= LIMITS.macroTokens.value) return true;
    this.diagnostics.limitExceeded('macroTokens', this.mark(span), 'expanding a macro');
    return false;
  }

  /** Groups are shared and not copied, but whatever reads the output pays for each use. */
  private countTrees(trees: readonly TokenTree[]): void {
    this.size += trees.length;
    for (const tree of trees) if (tree.kind === 'group') this.countTrees(tree.trees);
  }

  private repeat({ parts, separator, operator, variables, span }: RepetitionTemplate, output: TokenTree[]): boolean {
    const { current } = this;
    const repeating = variables.filter(({ slot }) => Array.isArray(current[slot]));
    const rounds = repeating.map(({ slot }) => current[slot] as Binding[]);
    if (repeating.length === 0) {
      return this.fail(
        span,
        'attempted to repeat an expression containing no syntax variables matched as repeating at this depth',
      );
    }
    const count = rounds[0].length;
    const odd = rounds.findIndex((other) => other.length !== count);
    if (odd >= 0) {
      const first = `meta-variable \`${repeating[0].name}\` repeats ${countOf(count, 'time')}`;
      return this.fail(span, `${first}, but \`${repeating[odd].name}\` repeats ${countOf(rounds[odd].length, 'time')}`);
    }
    if (count === 0 && operator === '+') return this.fail(span, 'this must repeat at least once');
    for (let round = 0; round < count; round++) {
      if (round > 0 && separator)
        output.push({ kind: separator.kind, text: separator.text, span: this.mark(separator.span) });
      for (let i = 0; i < repeating.length; i++) current[repeating[i].slot] = rounds[i][round];
      if (!this.write(parts, output)) return false;
    }
    for (let i = 0; i < repeating.length; i++) current[repeating[i].slot] = rounds[i];
    return true;
  }

  private mark({ file, lo, hi, ctxt }: Span): Span {
    return makeSpan(file, lo, hi, this.diagnostics.sourceMap.hygiene.applyMark(ctxt, this.expansion));
  }

  private fail(span: Span, message: string): false {
    this.diagnostics.error(null, span, message);
    return false;
  }
}
