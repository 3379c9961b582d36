/** Compiles the left side of a rule to the states of an automaton. */
import type { Span } from '@whittle/diagnostics/internal';
import {
  editionOf,
  SPECIFIERS,
  type Delimiter,
  type ParseSession,
  type Specifier,
  type Token,
} from '@whittle/parser/internal';
import { keyOf, type Piece, type Repetition, type Variable } from './syntax.js';

/** Unless it says otherwise, a state leads to the next. A variable's `slot` is its number, in order of declaration. */
export type State =
  | { readonly kind: 'token'; readonly token: Token }
  | { readonly kind: 'open'; readonly delimiter: Delimiter }
  /** The end of a group, or of the whole matcher. */
  | { readonly kind: 'close' }
  | CaptureState
  | EnterState
  /** After one round of a repetition: either `exit`, or go on to the separator and the next round. */
  | { readonly kind: 'leave'; readonly exit: number }
  | { readonly kind: 'jump'; readonly target: number };

export interface CaptureState {
  readonly kind: 'capture';
  readonly name: string;
  /** `rest` is a `$($t:tt)*` that ends its group, which takes all that is left in one step. */
  readonly specifier: Specifier | 'rest';
  readonly slot: number;
  /** The number of repetitions around it. */
  readonly depth: number;
}

/** The start of a repetition, which declares the slots from `firstSlot` up to `endSlot`. */
export interface EnterState {
  readonly kind: 'enter';
  readonly firstSlot: number;
  readonly endSlot: number;
  readonly depth: number;
  /** Where no rounds at all lead; null for `+`. */
  readonly exit: number | null;
}

export interface Matcher {
  readonly states: readonly State[];
  readonly slots: ReadonlyMap<string, { readonly slot: number; readonly span: Span }>;
}

export function compileMatcher(session: ParseSession, pieces: readonly Piece[]): Matcher {
  const builder = new MatcherBuilder(session);
  builder.addGroupContent(pieces, 0);
  return builder;
}

/** What a variable captures, by the edition that its specifier was written in. Null if that is missing or unknown. */
export function specifierOf(session: ParseSession, { specifier }: Variable): Specifier | null {
  const known = SPECIFIERS.find((name) => name === specifier?.text);
  if (!specifier || !known) return null;
  const edition = editionOf(session, specifier.span);
  if (known === 'pat' && edition < '2021') return 'pat_param';
  return known === 'expr' && edition < '2024' ? 'expr_2021' : known;
}

class MatcherBuilder implements Matcher {
  readonly states: State[] = [];
  readonly slots = new Map<string, { readonly slot: number; readonly span: Span }>();

  constructor(private readonly session: ParseSession) {}

  addGroupContent(pieces: readonly Piece[], depth: number): void {
    const last = pieces.at(-1);
    const only =
      last?.kind === 'repetition' &&
      last.operator === '*' &&
      !last.separator &&
      last.pieces.length === 1 &&
      last.pieces[0];
    const rest = only && only.kind === 'variable' && only.specifier?.text === 'tt' ? only : null;
    for (const piece of rest ? pieces.slice(0, -1) : pieces) this.add(piece, depth);
    if (rest) this.addCapture(rest, 'rest', depth);
    this.states.push({ kind: 'close' });
  }

  private add(piece: Piece, depth: number): void {
    switch (piece.kind) {
      case 'group':
        this.states.push({ kind: 'open', delimiter: piece.delimiter });
        return this.addGroupContent(piece.pieces, depth);
      case 'variable':
        return this.addCapture(piece, specifierOf(this.session, piece) ?? this.reportSpecifier(piece), depth);
      case 'repetition':
        return this.addRepetition(piece, depth);
      default:
        if (!isDocComment(piece)) this.states.push({ kind: 'token', token: piece });
    }
  }

  private addCapture(variable: Variable, specifier: CaptureState['specifier'], depth: number): void {
    const earlier = this.slots.get(keyOf(variable));
    if (earlier) {
      this.session.diagnostics
        .error(null, variable.span, 'duplicate matcher binding')
        .label(earlier.span, 'previous binding');
      return;
    }
    const slot = this.slots.size;
    this.slots.set(keyOf(variable), { slot, span: variable.span });
    this.states.push({ kind: 'capture', name: variable.name.text, specifier, slot, depth });
  }

  private addRepetition({ pieces, separator, operator, span }: Repetition, depth: number): void {
    if (!separator && pieces.every(canMatchNothing)) {
      this.session.diagnostics.error(null, span, 'repetition matches empty token tree');
    }
    const { states } = this;
    const firstSlot = this.slots.size;
    const enter = states.push({ kind: 'close' }) - 1;
    for (const piece of pieces) this.add(piece, depth + 1);
    if (operator !== '?') {
      states.push({ kind: 'leave', exit: states.length + (separator ? 3 : 2) });
      if (separator) states.push({ kind: 'token', token: separator });
      states.push({ kind: 'jump', target: enter + 1 });
    }
    states[enter] = {
      kind: 'enter',
      firstSlot,
      endSlot: this.slots.size,
      depth,
      exit: operator === '+' ? null : states.length,
    };
  }

  private reportSpecifier({ specifier, span }: Variable): Specifier {
    this.session.diagnostics
      .error(null, span, specifier ? `invalid fragment specifier \`${specifier.text}\`` : 'missing fragment specifier')
      .help(`the specifiers are ${SPECIFIERS.map((name) => `\`${name}\``).join(', ')}`);
    return 'tt';
  }
}

function canMatchNothing(piece: Piece): boolean {
  if (piece.kind === 'repetition')
    return piece.operator !== '+' || (!piece.separator && piece.pieces.every(canMatchNothing));
  return piece.kind === 'variable' ? piece.specifier?.text === 'vis' : isDocComment(piece);
}

function isDocComment(piece: Piece): boolean {
  return piece.kind === 'outerDoc' || piece.kind === 'innerDoc';
}
